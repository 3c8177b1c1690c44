/* The one request that is under way, and the way back to JavaScript. */
#include "native.h"

#include <stdlib.h>

static void pass_message(mb_front_end *self, const mb_message *message)
{
    (void)self;
    mb_js_message(message->status, message->part, message->file, message->label, message->text);
}

static bool pass_progress(mb_front_end *self, mb_stage stage, double amount)
{
    (void)self;
    return stage == MB_STAGE_DONE || mb_js_progress(stage, amount);
}

static mb_buffer numbers;

static void pass_field(mb_printer *self, const mb_field *field)
{
    (void)self;
    const void *data = field->data;
    if (field->type != MB_TEXT && field->type != MB_ITEM) {
        const size_t count = field->rows * field->columns;
        numbers.length = 0;
        double *values = mb_buffer_extend(&numbers, count * sizeof *values);
        if (values == NULL) {
            return;
        }
        for (size_t i = 0; i < count; ++i) {
            values[i] = mb_field_number(field, i);
        }
        data = values;
    }
    mb_js_field(field->key, field->type, field->depth, field->rows, field->columns, data);
}

static const char *pass_end(mb_printer *self)
{
    (void)self;
    mb_js_end();
    return numbers.is_out_of_memory ? "out of memory" : NULL;
}

mb_request mb_js_request;
mb_printer mb_js_printer = {MB_FOR_JSON, pass_field, .end = pass_end};

bool mb_js_start(const char *command)
{
    static mb_front_end front_end;
    front_end = (mb_front_end){": ", pass_message, .progress = pass_progress};
    mb_js_request = (mb_request){&front_end, .command = mb_find_command(command)};
    return mb_js_request.command != NULL ||
           mb_error(&mb_js_request, NULL, "unknown command '%s'", command);
}

bool mb_js_option(const char *name, const char *text)
{
    const mb_option option = mb_find_option(name, strlen(name));
    return option != MB_OPTION_COUNT ? mb_set_option(&mb_js_request, option, text)
                                     : mb_error(&mb_js_request, NULL, "unknown option '%s'", name);
}

void mb_js_cartons(size_t count, const char *const *names, size_t side_count, const double *sides)
{
    mb_set_cartons(&mb_js_request, &(minbox_cartons){count, names, side_count, .sides = sides});
}

void mb_js_finish(void)
{
    mb_request_free(&mb_js_request);
    free(numbers.bytes);
    numbers = (mb_buffer){.bytes = NULL};
}
