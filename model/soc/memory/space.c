#include "soc/memory/space.h"

#include "soc/memory/streams.h"

enum {
    PAGES_PER_COLOR = 2,
    PAGES_PER_STRIPE = COLORS * PAGES_PER_COLOR,
    LARGE_PAGE_BITS = 9, /* 2 MiB */
    DESCRIPTOR_BYTES = 8,
    MOST_GAP_STRIPES = 4,
};

void allocator_init(struct allocator *allocator, uint64_t dram_bytes, uint64_t seed)
{
    *allocator = (struct allocator){
        .random = random_stream(seed, STREAM_PLACEMENT),
        .stripes = dram_bytes / PAGE_BYTES / PAGES_PER_STRIPE,
    };
}

static uint64_t divide_up(uint64_t amount, uint64_t unit)
{
    return amount / unit + (amount % unit != 0);
}

struct space *allocator_take(struct allocator *allocator, unsigned owner, uint64_t size_bytes,
                             unsigned colors)
{
    unsigned usable[PAGES_PER_STRIPE];
    unsigned usable_count = 0;
    uint64_t first_stripe = 0;
    for (unsigned page = 0; page < PAGES_PER_STRIPE; page++) {
        unsigned color = page / PAGES_PER_COLOR;
        if (colors >> color & 1) {
            usable[usable_count++] = page;
            first_stripe = MAX(first_stripe, allocator->next_stripe[color]);
        }
    }
    if (usable_count == 0)
        return NULL;

    /* Where a buffer starts depends on the linker and on Bao's earlier allocations. */
    first_stripe += random_below(&allocator->random, MOST_GAP_STRIPES);
    uint64_t skew = random_below(&allocator->random, usable_count);
    uint64_t pages = MAX(divide_up(size_bytes, PAGE_BYTES), 1);
    uint64_t frames = pages + divide_up(pages * DESCRIPTOR_BYTES, PAGE_BYTES);
    uint64_t end_stripe = first_stripe + divide_up(skew + frames, usable_count);
    if (end_stripe > allocator->stripes)
        return NULL;
    for (unsigned i = 0; i < usable_count; i++)
        allocator->next_stripe[usable[i] / PAGES_PER_COLOR] = end_stripe;

    struct space *space = g_malloc(sizeof *space + frames * sizeof space->frames[0]);
    space->pages = (uint32_t)pages;
    space->reach_bits = usable_count == PAGES_PER_STRIPE ? LARGE_PAGE_BITS : 0;
    for (uint64_t i = 0; i < frames; i++) {
        uint64_t stripe = first_stripe + (skew + i) / usable_count;
        uint64_t frame = stripe * PAGES_PER_STRIPE + usable[(skew + i) % usable_count];
        space->frames[i] = line_make((uint32_t)frame * LINES_PER_PAGE, owner);
    }
    return space;
}

uint32_t space_descriptor_line(const struct space *space, uint32_t page)
{
    uint32_t offset = (page >> space->reach_bits) * DESCRIPTOR_BYTES;
    return space->frames[space->pages + offset / PAGE_BYTES] + offset % PAGE_BYTES / LINE_BYTES;
}

uint64_t space_reach_bytes(const struct space *space, uint64_t address)
{
    uint32_t page = space_page(space, address);
    uint32_t end_page = MIN(((page >> space->reach_bits) + 1) << space->reach_bits, space->pages);
    return (uint64_t)(end_page - page) * PAGE_BYTES - address % PAGE_BYTES;
}
