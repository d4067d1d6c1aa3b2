#include "command/recordings/bit_range.h"

#include <stdlib.h>

enum { MAX_INDEX = 1 << 30 };

bool split_range(const char *text, size_t length, size_t *base_length, int *left, int *right)
{
    size_t open = length;
    while (open > 0 && text[--open] != '[') {
    }
    char *end;
    if (length == 0 || text[open] != '[')
        return false;
    long first = strtol(text + open + 1, &end, 10), second = first;
    if (end > text + open + 1 && *end == ':' && end[1] != ']')
        second = strtol(end + 1, &end, 10);
    if (end == text + open + 1 || end != text + length - 1 || *end != ']' || first < -MAX_INDEX ||
        first > MAX_INDEX || second < -MAX_INDEX || second > MAX_INDEX)
        return false;
    *base_length = open;
    *left = (int)first;
    *right = (int)second;
    return true;
}
