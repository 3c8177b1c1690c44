/* The bits of the papers' methods are pinned, with their bounds and their work, so a change that is
 * meant to move code cannot alter them unseen. A change of algorithm, here or in the hull, updates
 * the hashes in its own commit: a failure prints the new ones. */
#include "base/core/core.h"
#include "support/calls.h"
#include "support/check.h"

static const struct {
    const char *call;
    uint64_t hash;
} pins[] = {
    {"upright box", 0x5b889c3e37f4f9faU},
    {"all boxes", 0xb372ca5b2f6f0d12U},
    {"orourke", 0x9fb58ef861e5a058U},
    {"face-flush", 0xc730f24d4a9177f2U},
    {"jylanki", 0xb20a284b5e38ed85U},
    {"jylanki, approximate", 0xeed9e180c05a3082U},
    {"grid", 0x96459f95f4c898feU},
    {"all-pairs", 0xba1918f5c767d9efU},
    {"box along the diameter", 0xfff6c7f0b67620bfU},
    {"constant", 0x98204a91f66c3bb3U},
    {"pca, improved", 0x985b5a2159b38728U},
    {"box in any dimension", 0xa23784edb1efe528U},
    {"diameter", 0x8178dfb75606da49U},
    {"heap, cleaned", 0x568849b05aa722d7U},
    {"wspd", 0x1f33e02a968470f3U},
    {"levels", 0x0d514e17b748ac31U},
    {"directions", 0x6baf0ea85819866eU},
    {"chan-tree", 0x52b161ce3f42fa27U},
    {"diameter by pca", 0xc7ed1183ff978330U},
};

/* Bricks and eggs, made with no function of libm but the square root, so that they are the same on
 * every system. */
static cloud make_set(size_t count, bool is_hollow, rng *random)
{
    cloud points = cloud_uniform(random, count, 3);
    const mb_frame turn = mb_rodrigues_frame(mb_vec3_load(points.data));
    for (double *at = points.data; at < points.data + 3 * count; at += 3) {
        const mb_vec3 p = is_hollow ? mb_unit(mb_vec3_load(at)) : mb_vec3_load(at);
        mb_vec3_store(mb_to_frame(&turn, (mb_vec3){1.2 * p.x, 1.1 * p.y, p.z}), at);
    }
    return points;
}

static uint64_t hash_of(const library_call *call)
{
    const size_t counts[] = {5, 5, 40, 40, 400, call->problem == DIAMETER ? 3000 : 70};
    rng random = {5};
    uint64_t hash = 0;
    for (size_t k = 0; k < COUNT_OF(counts); ++k) {
        cloud points = make_set(counts[k], k % 2 == 1, &random);
        const outcome result = run_call(call, &points, NULL);
        assert_int_equal(result.status, MINBOX_OK);
        hash = hash * 31 + result.digest;
        cloud_free(&points);
    }
    return hash;
}

static void results_keep_their_bits(void **state)
{
    (void)state;
    size_t matches = 0;
    for (size_t k = 0; k < COUNT_OF(pins); ++k) {
        for (size_t c = 0; c < library_call_count; ++c) {
            if (strcmp(library_calls[c].name, pins[k].call) == 0) {
                const unsigned long long hash = hash_of(&library_calls[c]);
                matches += hash == pins[k].hash;
                if (hash != pins[k].hash) {
                    print_error("{\"%s\", 0x%016llxU},\n", pins[k].call, hash);
                }
            }
        }
    }
    assert_int_equal(matches, COUNT_OF(pins));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(results_keep_their_bits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
