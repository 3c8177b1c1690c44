#include "reading.h"

minbox_read_report last_report;

minbox_file *try_step(const step_text *file, const minbox_read_options *options)
{
    const minbox_source source = minbox_source_memory(file->text, file->length, "part.step");
    minbox_file *read = NULL;
    last_report = minbox_empty_read_report();
    minbox_read_file(&source, options, &read, &last_report);
    return read;
}

minbox_file *read_step(const step_text *file, uint32_t flags)
{
    minbox_read_options options = minbox_default_read_options();
    options.flags = flags | MINBOX_READ_VOLUMES;
    end_step();
    minbox_file *read = try_step(file, &options);
    assert_string_equal(last_report.error, "");
    assert_non_null(read);
    return read;
}

void assert_box_volume(const minbox_model *model, double volume)
{
    minbox_report report = minbox_empty_report();
    minbox_box box;
    assert_int_equal(minbox_shape_box(&model->shape, NULL, &box, &report), MINBOX_OK);
    assert_true(report.converged);
    assert_at_most(report.lower_bound, volume * (1 + 1e-8));
    assert_at_most(volume * (1 - 1e-8), report.value);
    assert_close(report.value, report.lower_bound, 1.001e-6, 0);
}
