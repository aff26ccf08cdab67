/* A camera's job: every 10 ms, a timer's handler finds the edges of a frame with a Sobel filter. */
#include "stopwatch.h"

enum {
    WIDTH = 512,
    HEIGHT = 256,
    PERIOD_NS = 10000000,
};

static uint8_t frame[HEIGHT][WIDTH] GUEST_BUFFER;
uint16_t edges[HEIGHT][WIDTH] GUEST_BUFFER;

static int magnitude(int value)
{
    return value < 0 ? -value : value;
}

static void job(void)
{
    for (unsigned y = 1; y < HEIGHT - 1; y++) {
        const uint8_t *above = frame[y - 1];
        const uint8_t *row = frame[y];
        const uint8_t *below = frame[y + 1];
        for (unsigned x = 1; x < WIDTH - 1; x++) {
            int across = above[x + 1] + 2 * row[x + 1] + below[x + 1] - above[x - 1] -
                         2 * row[x - 1] - below[x - 1];
            int down = below[x - 1] + 2 * below[x] + below[x + 1] - above[x - 1] - 2 * above[x] -
                       above[x + 1];
            edges[y][x] = (uint16_t)(magnitude(across) + magnitude(down));
        }
    }
}

static void on_timer(unsigned id)
{
    static struct stopwatch watch = {.jobs_a_line = 4};
    (void)id;
    stopwatch_time(&watch, job);
}

void guest_main(void)
{
    for (unsigned y = 0; y < HEIGHT; y++)
        for (unsigned x = 0; x < WIDTH; x++)
            frame[y][x] = (uint8_t)(x ^ y);
    guest_timer_start(GUEST_VIRTUAL_TIMER, on_timer, GUEST_DEFAULT_PRIORITY, guest_ticks(),
                      guest_ticks_of_ns(PERIOD_NS));
}
