/* Building the cluster from a platform, and its memory. */
#include "soc/memory/sprint.h"
#include "soc/memory/streams.h"

static uint64_t ps_of(const struct platform *platform, uint64_t millicycles)
{
    return (millicycles * (PS_PER_S / 1000) + platform->cpu_hz / 2) / platform->cpu_hz;
}

static void core_init(struct core *core, unsigned cpu, const struct platform *platform,
                      uint64_t seed)
{
    bool lru = platform->l1_replacement == REPLACEMENT_LRU;
    core->cpu = cpu;
    core->held = (uint8_t)(1U << cpu);
    core->run.next_address = NEVER;
    core->store_fills.size = (unsigned)platform->store_fills;
    core->prefetcher.fills.size = (unsigned)platform->prefetch_depth;
    core->prefetcher.ready_ps = g_new0(uint64_t, platform->l1d_bytes / LINE_BYTES);
    for (unsigned i = 0; i < MOST_STREAMS; i++)
        core->prefetcher.streams[i].line = NO_LINE;
    cache_init(&core->l1d, platform->l1d_bytes, platform->l1d_ways, lru,
               random_stream(seed, STREAM_L1D + cpu));
    cache_init(&core->l1i, platform->l1i_bytes, platform->l1i_ways, lru,
               random_stream(seed, STREAM_L1I + cpu));
    tlb_init(&core->tlb, platform);
}

struct cluster *cluster_create(const struct platform *platform, uint64_t seed,
                               struct pass_listener listener)
{
    struct cluster *cluster = g_aligned_alloc0(1, sizeof *cluster, _Alignof(struct cluster));
    cluster->may_sprint = sprint_suits(platform);
    cluster->platform = *platform;
    cluster->listener = listener;
    cluster->spaces = g_ptr_array_new_with_free_func(g_free);
    cluster->timing = (struct timing){
        .cycle_ps = ps_of(platform, 1000),
        .code_instruction_ps = ps_of(platform, platform->code_instruction_mc),
        .instruction_ps = ps_of(platform, platform->instruction_mc),
        .load_ps = ps_of(platform, platform->l1d_latency_mc),
        .eviction_ps = ps_of(platform, platform->l1d_eviction_mc),
        .l2_ps = ps_of(platform, platform->l2_latency_mc),
        .transfer_ps = ps_of(platform, platform->l2_transfer_mc),
        .tlb_ps = ps_of(platform, platform->tlb_latency_mc),
    };
    allocator_init(&cluster->allocator, platform->dram_bytes, seed);
    l2_init(&cluster->l2, platform, seed);
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        core_init(&cluster->cores[cpu], cpu, platform, seed);
        cluster->turns[cpu] = NEVER;
    }
    return cluster;
}

void cluster_destroy(struct cluster *cluster)
{
    if (!cluster)
        return;
    for (struct core *core = cluster->cores; core < cluster->cores + MAX_CPUS; core++) {
        cache_free(&core->l1d);
        cache_free(&core->l1i);
        g_free(core->prefetcher.ready_ps);
    }
    l2_free(&cluster->l2);
    g_ptr_array_unref(cluster->spaces);
    g_aligned_free(cluster);
}

const struct space *cluster_allocate(struct cluster *cluster, unsigned owner, uint64_t size_bytes,
                                     unsigned colors)
{
    struct space *space = allocator_take(&cluster->allocator, owner, size_bytes, colors);
    if (space)
        g_ptr_array_add(cluster->spaces, space);
    return space;
}

static void end_sprints(struct cluster *cluster)
{
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        sprint_end(cluster, &cluster->cores[cpu]);
}

uint64_t cluster_l2_occupancy(struct cluster *cluster, unsigned owner)
{
    end_sprints(cluster);
    return cluster->l2.occupancy[owner];
}

uint64_t cluster_l2_evictions(struct cluster *cluster, unsigned by_owner, unsigned of_owner)
{
    end_sprints(cluster);
    return cluster->l2.evictions[by_owner][of_owner];
}
