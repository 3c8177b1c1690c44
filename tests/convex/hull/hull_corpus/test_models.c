#include "../origin.h"
#include "corpus/corpus.h"

static void qhull_builds_every_model(void **state)
{
    (void)state;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        assert_built_by_qhull(corpus_load(table.path), MB_HULL_MENDED);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(qhull_builds_every_model)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
