/* Units, assemblies, what is left out, and the files that are refused. */
#include "reading.h"

#ifdef HAS_CORPUS
#include "corpus/corpus.h"
#endif

static const double pi = 3.141592653589793;
static const double origin[3] = {0, 0, 0};
static const double skew[2][3] = {{2, 3, 6}, {3, -2, 0}};

static void lengths_are_in_the_files_own_unit(void **state)
{
    (void)state;
    static const char *const units[] = {"mm", "m", "in", NULL};
    for (size_t i = 0; i < COUNT_OF(units); ++i) {
        const step_text *text = begin_step(units[i]);
        put_part("brick", (int[]){put_brick("", origin, (double[]){1, 2, 3}), 0});
        minbox_file *file = read_step(text, 0);
        assert_box_volume(file->model, 6);
        assert_close(file->model->area, 22, 1e-12, 0);
        assert_true(file->model->deviation < 1e-12);
        assert_true(last_report.declared_unit == minbox_unit_millimetres(units[i]));
        minbox_file_free(file);

        minbox_read_options options = minbox_default_read_options();
        options.unit = "cm";
        options.scale = 2;
        file = try_step(text, &options);
        const double factor = units[i] ? minbox_unit_millimetres(units[i]) / 5 : 2;
        assert_box_volume(file->model, 6 * pow(factor, 3));
        assert_true(isnan(file->model->area));
        assert_int_equal(strstr(last_report.notices, "no unit") != NULL, !units[i]);
        minbox_file_free(file);
    }
}

/* A frame of two bricks, and twice a pair of pins, which are in inches. */
static step_text *write_assembly(void)
{
    step_text *text = begin_step("mm");
    const step_part top = put_part("top", (int[]){0});
    const step_part pair = put_part("pair", (int[]){0});
    const int left = put_brick("left", origin, (double[]){10, 20, 30});
    const int right = put_brick("", (double[]){40, 0, 0}, (double[]){10, 20, 30});
    put_instance(top, put_part("fr\\X2\\00E4\\X0\\me", (int[]){left, right, 0}),
                 put_frame(5, 6, 7, skew));
    use_unit("in");
    const step_part pin = put_part("pin", (int[]){put_rod("", 1, 3), 0});
    put_instance(pair, pin, put_frame(0, 0, 0, NULL));
    put_instance(pair, pin, put_frame(100, 0, 0, skew));
    put_instance(top, pair, put_frame(0, 200, 0, NULL));
    put_instance(top, pair, put_frame(0, 400, 0, (double[2][3]){{0, 0, 1}, {0, 1, 0}}));
    return text;
}

static void each_instance_and_solid_has_its_name_and_place(void **state)
{
    (void)state;
    const double pin = pow(25.4, 3);
    minbox_file *file = read_step(write_assembly(), MINBOX_READ_OBJECTS | MINBOX_READ_TRIANGLES);
    assert_int_equal(file->label_count, 5);
    assert_string_equal(file->label_names[0], "fr\xC3\xA4me");
    assert_string_equal(file->label_names[4], "pair/pin (4)");
    assert_string_equal(last_report.unit, "mm");
    assert_box_volume(file->label_models[0], 50 * 20 * 30);
    assert_box_volume(file->label_models[4], 12 * pin);
    assert_close(file->model->volume, 12000 + 4 * 3 * pi * pin, 1e-9, 0);
    assert_true(file->triangle_count > 0 && last_report.deviation == file->model->deviation);

    minbox_cylinder cylinder;
    assert_int_equal(minbox_shape_cylinder(&file->label_models[4]->shape, NULL, &cylinder, NULL),
                     0);
    const double axis[3] = {-3.0 / 7, 2.0 / 7, 6.0 / 7};
    for (int k = 0; k < 3; ++k) {
        assert_close(cylinder.axis[k], axis[k], 0, 1e-5);
        assert_close(cylinder.center[k], (k == 1 ? 500 : 0) + 38.1 * axis[k], 0, 1e-3);
    }
    for (size_t i = 0; i < file->points.count; ++i) {
        const double *point = (const double *)file->points.data + 3 * i;
        assert_int_equal(minbox_cylinder_contains(&cylinder, point), file->labels[i] == 4);
    }
    minbox_file_free(file);

    file = read_step(write_assembly(), MINBOX_READ_SOLIDS);
    assert_int_equal(file->label_count, 6);
    assert_string_equal(file->label_names[0], "fr\xC3\xA4me/left");
    assert_string_equal(file->label_names[1], "fr\xC3\xA4me/body 2");
    assert_box_volume(file->label_models[1], 6000);
    minbox_file_free(file);
}

static int put_wide_disc(void)
{
    return put_sheet((int[]){put_disc(put_circle(9, 5), 5, true), 0});
}

static void construction_geometry_is_left_out_but_a_sheet_part_is_not(void **state)
{
    (void)state;
    for (int is_own_part = 0; is_own_part < 2; ++is_own_part) {
        const step_text *text = begin_step("mm");
        const int circle = put("CIRCLE('',#%d,50.)", put_frame(0, 0, 0, NULL));
        int items[4] = {put_brick("", origin, (double[]){1, 2, 3})};
        items[1] = put("GEOMETRIC_CURVE_SET('',(#%d))", circle);
        items[2] = is_own_part ? 0 : put_wide_disc();
        const step_part block = put_part("block", items);
        if (is_own_part) {
            const step_part top = put_part("top", (int[]){0});
            const step_part lid = put_part("lid", (int[]){put_wide_disc(), 0});
            put_instance(top, block, put_frame(0, 0, 0, NULL));
            put_instance(top, lid, put_frame(0, 0, 0, NULL));
        }
        minbox_file *file = read_step(text, 0);
        assert_box_volume(file->model, is_own_part ? 18 * 18 * 5 : 6);
        assert_int_equal(strstr(last_report.notices, "loose surfaces") == NULL, is_own_part);
        minbox_file_free(file);
    }
}

static void other_columns_have_no_model(void **state)
{
    (void)state;
    const step_text *text = write_assembly();
    end_step();
    minbox_read_options options = minbox_default_read_options();
    options.columns = "x,z";
    minbox_file *file = try_step(text, &options);
    assert_true(file && !file->model && last_report.deviation > 0);
    minbox_file_free(file);
}

static void assert_refused(const step_text *text, const char *expected)
{
    if (try_step(text, NULL) || !strstr(last_report.error, expected)) {
        fail_msg("'%s' lacks '%s'", last_report.error, expected);
    }
}

/* Overwrites the last line that has the word, or only the word. */
static step_text *spoiled_assembly(const char *word, const char *replacement)
{
    step_text *text = write_assembly();
    end_step();
    char *at = strstr(text->text, word);
    while (strstr(at + 1, word)) {
        at = strstr(at + 1, word);
    }
    while (!replacement && at[-1] != '\n') {
        --at;
    }
    for (size_t i = 0; replacement ? replacement[i] != '\0' : at[i] != '\n'; ++i) {
        at[i] = (char)(replacement ? replacement[i] : ' ');
    }
    return text;
}

static void a_damaged_file_is_refused(void **state)
{
    (void)state;
    static const char *const lost[] = {"MANIFOLD_SOLID_BREP", "ADVANCED_FACE", "FACE_BOUND",
                                       "ORIENTED_EDGE",       "'INCH'",        "ITEM_DEFINED"};
    for (size_t i = 0; i < COUNT_OF(lost); ++i) {
        assert_refused(spoiled_assembly(lost[i], NULL), "which is missing");
    }
    assert_refused(spoiled_assembly("CONTEXT_DEPENDENT", NULL), "is lost");
    assert_refused(spoiled_assembly("CIRCLE(", "CIRCUS("), "damaged");
    assert_refused(spoiled_assembly("FACETED_BREP(", "FACETED_BREP)"), "damaged");
    assert_refused(spoiled_assembly("END-ISO", "       "), "cut short");
    assert_refused(&(step_text){"solid part", 10, 0, 0}, "not a STEP file");
}

static void a_file_without_exact_bounded_shapes_is_refused(void **state)
{
    (void)state;
    const step_text *text = begin_step("mm");
    put_part("empty", (int[]){0});
    end_step();
    assert_refused(text, "holds no solid");

    begin_step("mm");
    put_part("brick", (int[]){put_brick("", origin, (double[]){1, 2, 3}), 0});
    put_rod("forgotten", 1, 1);
    end_step();
    assert_refused(text, "belongs to no part");

    begin_step("mm");
    const int plane = put("PLANE('',#%d)", put_frame(0, 0, 0, NULL));
    const int endless = put("ADVANCED_FACE('',(),#%d,.T.)", plane);
    put_part("sheet",
             (int[]){put_sheet((int[]){put_disc(put_circle(1, 0), 0, true), endless, 0}), 0});
    end_step();
    assert_refused(text, "no bounds");

    begin_step("mm");
    const int corners = put("COORDINATES_LIST('',3,((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)))");
    const int face = put("TRIANGULATED_FACE('',#%d,3,(),$,(),((1,2,3)))", corners);
    put_part("mesh", (int[]){put("TESSELLATED_SOLID('',(#%d),$)", face), 0});
    end_step();
    assert_refused(text, "only tessellated");
}

static void a_reference_to_another_file_is_refused(void **state)
{
    (void)state;
    const step_text *text = write_assembly();
    const step_part bolt = put_part("bolt", (int[]){0});
    const int document = put("DOCUMENT_FILE('bolt.stp','',$,#%d,'',$)", put("DOCUMENT_TYPE('')"));
    const int source = put("EXTERNAL_SOURCE(IDENTIFIER(''))");
    const int role = put("IDENTIFICATION_ROLE('external document id and location',$)");
    put("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('bolt.stp',#%d,#%d,(#%d))", role, source,
        document);
    put("APPLIED_DOCUMENT_REFERENCE(#%d,'',(#%d))", document, bolt.definition);
    end_step();
    assert_refused(text, "other files, such as 'bolt.stp'");
}

static void a_runaway_is_an_error(void **state)
{
    (void)state;
    const step_text *text = write_assembly();
    end_step();
    minbox_read_options options = minbox_default_read_options();
    options.scene_bytes = 1;
    assert_null(try_step(text, &options)); /* the message depends on which allocation fails */
    options = minbox_default_read_options();
    options.scene_seconds = 1e-9;
    assert_null(try_step(text, &options));
    assert_non_null(strstr(last_report.error, "OpenCASCADE did not finish"));
}

#ifdef HAS_CORPUS
static void assert_overlaps(const minbox_report *report, double lower, double upper, double slack)
{
    assert_true(report->converged);
    assert_at_most(report->lower_bound, upper * (1 + 1e-9 + slack));
    assert_at_most(lower, report->value * (1 + 1e-9 + slack));
}

static void real_parts_overlap_their_known_brackets(void **state)
{
    (void)state;
    corpus_table table = corpus_open("step");
    while (corpus_next(&table)) {
        const minbox_source source = minbox_source_path(table.path);
        minbox_read_options options = minbox_default_read_options();
        options.unit = "mm";
        minbox_file *file = NULL;
        assert_int_equal(minbox_read_file(&source, &options, &file, NULL), MINBOX_OK);
        minbox_report report = minbox_empty_report();
        minbox_box box;
        minbox_cylinder cylinder;
        assert_int_equal(minbox_shape_box(&file->model->shape, NULL, &box, &report), MINBOX_OK);
        assert_overlaps(&report, corpus_number(&table, "lower_mm3"),
                        corpus_number(&table, "upper_mm3"), corpus_number(&table, "slack"));
        assert_int_equal(minbox_shape_cylinder(&file->model->shape, NULL, &cylinder, &report), 0);
        assert_overlaps(&report, corpus_number(&table, "cylinder_lower_mm3"),
                        corpus_number(&table, "cylinder_upper_mm3"), 0);
        minbox_file_free(file);
    }
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_are_in_the_files_own_unit),
        cmocka_unit_test(each_instance_and_solid_has_its_name_and_place),
        cmocka_unit_test(construction_geometry_is_left_out_but_a_sheet_part_is_not),
        cmocka_unit_test(other_columns_have_no_model),
        cmocka_unit_test(a_damaged_file_is_refused),
        cmocka_unit_test(a_file_without_exact_bounded_shapes_is_refused),
        cmocka_unit_test(a_reference_to_another_file_is_refused),
        cmocka_unit_test(a_runaway_is_an_error),
#ifdef HAS_CORPUS
        cmocka_unit_test(real_parts_overlap_their_known_brackets),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
