#ifndef WAVEIO_FUZZ_READ_ANYTHING_H
#define WAVEIO_FUZZ_READ_ANYTHING_H

#include <stddef.h>
#include <stdint.h>

/* libFuzzer's entry point. It aborts where a reader breaks one of its promises. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#endif
