/* Runs a request of jobs/ on an array or on files. */
#include "native.h"

#include <stdlib.h>

/* Python gets the messages as lines of "STATUS PART TEXT", each ended by a zero byte. */
static void keep_message(mb_front_end *self, const mb_message *message)
{
    mb_py_job *job = (mb_py_job *)self;
    if (job->keeps_first_error && (message->status == MINBOX_OK || job->messages.length > 0)) {
        return;
    }
    char numbers[48];
    snprintf(numbers, sizeof numbers, "%d %zu ", (int)message->status, message->part);
    const char *const pieces[] = {numbers,
                                  message->file != NULL ? message->file : "",
                                  message->file != NULL ? ": " : "",
                                  message->label != NULL ? "label " : "",
                                  message->label != NULL ? message->label : "",
                                  message->label != NULL ? ": " : "",
                                  message->text};
    for (size_t i = 0; i < MB_COUNT_OF(pieces); ++i) {
        mb_buffer_add_text(&job->messages, pieces[i]);
    }
    mb_buffer_add(&job->messages, "", 1);
}

static bool check_signals(mb_front_end *self, mb_stage stage, double amount)
{
    (void)amount;
    return stage == MB_STAGE_DONE || mb_py_keep_working(&((mb_py_job *)self)->work);
}

static bool set_option(mb_py_job *job, PyObject *pair)
{
    const char *name = NULL;
    const char *text = NULL;
    Py_ssize_t length = 0;
    if (!PyArg_ParseTuple(pair, "sz#", &name, &text, &length)) {
        return false;
    }
    const mb_option option = mb_find_option(name, strlen(name));
    if (option == MB_OPTION_COUNT) {
        PyErr_Format(PyExc_TypeError, "unexpected keyword argument '%s'", name);
        return false;
    }
    if (text != NULL && strlen(text) != (size_t)length) {
        return mb_error(&job->request, NULL, "--%s holds a zero byte", mb_options[option].name);
    }
    return mb_set_option(&job->request, option, text);
}

bool mb_py_start_job(mb_py_job *job, const char *command, PyObject *options)
{
    *job = (mb_py_job){.front_end = {"=", keep_message, .progress = check_signals}};
    job->request.front_end = &job->front_end;
    job->request.command = mb_find_command(command);
    bool is_sound = job->request.command != NULL ||
                    mb_error(&job->request, NULL, "unknown command '%s'", command);
    for (Py_ssize_t i = 0; is_sound && i < PyList_Size(options); ++i) {
        is_sound = set_option(job, PyList_GetItem(options, i));
    }
    return is_sound;
}

PyObject *mb_py_finish_job(mb_py_job *job, PyObject *answer)
{
    PyObject *both = NULL;
    if (job->messages.is_out_of_memory) {
        PyErr_NoMemory();
    } else if (PyErr_Occurred() == NULL) {
        both = Py_BuildValue("(Oy#)", answer != NULL ? answer : Py_None,
                             job->messages.length > 0 ? job->messages.bytes : "",
                             (Py_ssize_t)job->messages.length);
    }
    Py_XDECREF(answer);
    free(job->messages.bytes);
    mb_request_free(&job->request);
    return both;
}

/* ---- Arrays ---------------------------------------------------------------------------------- */

typedef struct attachments {
    Py_buffer triangles, labels, records;
    Py_ssize_t label_count; /* -1 unless it is a batch */
    PyObject *cartons;      /* None, or their names, their sides and their side_count */
    PyObject *file;         /* None, or the capsule of a file that has a model */
} attachments;

/* Returns the array of names, to be freed, or NULL with an exception set. */
static const char **take_cartons(mb_request *request, PyObject *table)
{
    PyObject *names = NULL;
    const char *sides = NULL;
    Py_ssize_t length = 0;
    Py_ssize_t side_count = 0;
    if (!PyArg_ParseTuple(table, "O!y#n", &PyTuple_Type, &names, &sides, &length, &side_count)) {
        return NULL;
    }
    const size_t count = (size_t)length / (3 * sizeof(double));
    const char **texts = (const char **)calloc(count + 1, sizeof *texts);
    for (size_t i = 0; texts != NULL && i < count; ++i) {
        PyObject *name = PyTuple_GetItem(names, (Py_ssize_t)i);
        texts[i] = name != NULL ? PyBytes_AsString(name) : NULL;
        if (texts[i] == NULL) {
            free((void *)texts);
            return NULL;
        }
    }
    mb_set_cartons(
        request, &(minbox_cartons){count, texts, (size_t)side_count, .sides = (const void *)sides});
    return texts != NULL ? texts : (void *)PyErr_NoMemory();
}

static PyObject *solve_points(mb_py_job *job, const minbox_points *points, const attachments *with)
{
    const bool is_batch = with->label_count >= 0;
    const minbox_file *read =
        with->file != Py_None ? PyCapsule_GetPointer(with->file, MB_PY_FILE) : NULL;
    if (PyErr_Occurred() != NULL) {
        return NULL;
    }
    const minbox_file input = {.points = *points,
                               .model = read != NULL ? read->model : NULL,
                               .records = with->records.len > 0 ? with->records.buf : NULL,
                               .triangle_count =
                                   (size_t)with->triangles.len / (3 * sizeof(uint32_t)),
                               .triangles = with->triangles.len > 0 ? with->triangles.buf : NULL,
                               .label_count = is_batch ? (size_t)with->label_count : 0,
                               .labels = is_batch ? with->labels.buf : NULL};
    mb_column_printer columns = mb_new_column_printer();
    job->keeps_first_error = true;
    mb_py_begin_work(&job->work);
    const mb_exit status = mb_read_cartons(&job->request)
                               ? mb_run_points(&job->request, &input, &columns.printer)
                               : MB_EXIT_ERROR;
    PyObject *fields = mb_py_end_work(&job->work, MINBOX_OK) && status != MB_EXIT_ERROR
                           ? mb_py_convert_columns(&columns, is_batch)
                           : NULL;
    mb_column_printer_free(&columns);
    return fields;
}

PyObject *mb_py_solve(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *command = NULL;
    PyObject *options = NULL;
    mb_py_points points;
    attachments with;
    if (!PyArg_ParseTuple(arguments, "sO&O!y*y*ny*OO", &command, mb_py_to_points, &points,
                          &PyList_Type, &options, &with.triangles, &with.labels, &with.label_count,
                          &with.records, &with.cartons, &with.file)) {
        return NULL;
    }
    mb_py_job job;
    const char **names = NULL;
    bool is_sound = mb_py_start_job(&job, command, options);
    if (is_sound && with.cartons != Py_None) {
        names = take_cartons(&job.request, with.cartons);
        is_sound = names != NULL;
    }
    PyObject *answer =
        mb_py_finish_job(&job, is_sound ? solve_points(&job, &points.view, &with) : NULL);
    free((void *)names);
    PyBuffer_Release(&with.records);
    PyBuffer_Release(&with.labels);
    PyBuffer_Release(&with.triangles);
    PyBuffer_Release(&points.buffer);
    return answer;
}

/* ---- Records as JSON ------------------------------------------------------------------------- */

static bool run_array(mb_py_job *job, PyObject *array, mb_printer *printer)
{
    mb_py_points points;
    if (!mb_py_to_points(array, &points)) {
        return false;
    }
    mb_py_begin_work(&job->work);
    if (mb_read_cartons(&job->request)) {
        mb_run_points(&job->request, &(minbox_file){.points = points.view}, printer);
    }
    const bool is_done = mb_py_end_work(&job->work, MINBOX_OK);
    PyBuffer_Release(&points.buffer);
    return is_done;
}

static bool run_files(mb_py_job *job, PyObject *paths, mb_printer *printer)
{
    const size_t count = (size_t)PyTuple_Size(paths);
    const char **files = (const char **)calloc(count + 1, sizeof *files);
    bool is_sound = files != NULL || PyErr_NoMemory() != NULL;
    for (size_t i = 0; is_sound && i < count; ++i) {
        is_sound = PyArg_Parse(PyTuple_GetItem(paths, (Py_ssize_t)i), "y", &files[i]);
    }
    if (is_sound) {
        mb_py_begin_work(&job->work);
        mb_run_files(&job->request, files, count, printer);
        is_sound = mb_py_end_work(&job->work, MINBOX_OK);
    }
    free((void *)files);
    return is_sound;
}

PyObject *mb_py_run(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *command = NULL;
    PyObject *paths = NULL;
    PyObject *options = NULL;
    if (!PyArg_ParseTuple(arguments, "sOO!", &command, &paths, &PyList_Type, &options)) {
        return NULL;
    }
    mb_py_job job;
    const bool is_sound = mb_py_start_job(&job, command, options) &&
                          (job.request.command->summary != NULL ||
                           mb_error(&job.request, NULL, "unknown command '%s'", command));
    mb_text_printer json = mb_json_printer(NULL);
    const bool is_done =
        is_sound && (PyTuple_Check(paths) ? run_files : run_array)(&job, paths, &json.printer);
    PyObject *lines = is_done ? mb_py_copy(json.text.bytes, json.text.length, 1) : NULL;
    mb_text_printer_free(&json);
    return mb_py_finish_job(&job, lines);
}
