/* The WebAssembly side of the JavaScript package: a front end of jobs/ that hands each message and
 * each field straight to JavaScript. minbox/engine.ts has the other side of these calls.
 *
 * A call is start, any options, one of solve, run or read, and finish. */
#ifndef MB_JS_NATIVE_H
#define MB_JS_NATIVE_H

#include "jobs/jobs.h"

#define MB_JS_IMPORT(name) __attribute__((import_module("host"), import_name(name)))
#define MB_JS_EXPORT(name) __attribute__((export_name(name)))

MB_JS_IMPORT("message")
void mb_js_message(int status, size_t part, const char *file, const char *label, const char *text);
MB_JS_IMPORT("progress") bool mb_js_progress(mb_stage stage, double amount);

/* `data` is doubles, or a text that may be NULL. */
MB_JS_IMPORT("field")
void mb_js_field(const char *key, mb_type type, int depth, size_t rows, size_t columns,
                 const void *data);
MB_JS_IMPORT("end") void mb_js_end(void);

/* An array to copy: of bytes, of 32-bit indices, of floats or of doubles. */
typedef enum mb_js_array_type {
    MB_JS_BYTES,
    MB_JS_INDICES,
    MB_JS_FLOATS,
    MB_JS_DOUBLES
} mb_js_array_type;
MB_JS_IMPORT("array")
void mb_js_array(const char *key, mb_js_array_type type, const void *data, size_t count);

extern mb_request mb_js_request;
extern mb_printer mb_js_printer;

/* ---- request.c, in both modules -------------------------------------------------------------- */

MB_JS_EXPORT("start") bool mb_js_start(const char *command);
MB_JS_EXPORT("option") bool mb_js_option(const char *name, const char *text);
MB_JS_EXPORT("cartons")
void mb_js_cartons(size_t count, const char *const *names, size_t side_count, const double *sides);
MB_JS_EXPORT("finish") void mb_js_finish(void);

/* ---- solve.c, the smaller module ------------------------------------------------------------- */

MB_JS_EXPORT("solve")
void mb_js_solve(const void *data, size_t count, size_t stride, uint32_t dimension, bool are_floats,
                 const uint32_t *triangles, size_t triangle_count, const uint32_t *labels,
                 size_t label_count);

/* ---- files.c, the module with the readers ---------------------------------------------------- */

MB_JS_EXPORT("read") void mb_js_read(const char *name, void *data, size_t length, uint32_t flags);
MB_JS_EXPORT("run") void mb_js_run(const char *name, void *data, size_t length);

/* Records go back in through these, and come out as the array "csv" after the last. */
MB_JS_EXPORT("csvField")
void mb_js_csv_field(const char *key, mb_type type, int depth, size_t rows, size_t columns,
                     const void *data);
MB_JS_EXPORT("csvEnd") void mb_js_csv_end(bool is_last);

#endif
