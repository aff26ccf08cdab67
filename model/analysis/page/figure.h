/* Numbers as people read them. Each result is a value: use `figure_time(t).text` as an argument. */
#ifndef IRQSIM_ANALYSIS_PAGE_FIGURE_H
#define IRQSIM_ANALYSIS_PAGE_FIGURE_H

struct figure {
    char text[48];
};

/* Four significant digits, as in "906 ns", "547.2 us" and "3.823 ms". */
struct figure figure_time(double time_ns);

/* "1,234,567" */
struct figure figure_count(double count);

/* "12.3 %" from 0.123. Only nothing reads as 0 %, and only the whole as 100 %. */
struct figure figure_percent(double share);

#endif
