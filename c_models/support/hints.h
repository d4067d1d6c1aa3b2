#ifndef GB_SUPPORT_HINTS_H
#define GB_SUPPORT_HINTS_H

/* These keep a rare path out of a hot one's registers and its straight line. */
#ifdef __GNUC__
#define GB_OUT_OF_LINE __attribute__((noinline))
#define GB_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define GB_OUT_OF_LINE
#define GB_RARELY(condition) (condition)
#endif

#define GB_USUALLY(condition) (!GB_RARELY(!(condition)))

#endif
