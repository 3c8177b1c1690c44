/* The fields, refusals and captions that several commands have. */
#include "commands.h"

const char *mb_refuse_beyond_space(const mb_request *request, size_t dimension)
{
    (void)request;
    return mb_is_in_space(dimension) ? NULL : "this command takes 2 or 3";
}

void mb_print_box_size(mb_printer *printer, const minbox_box *box)
{
    mb_print_vector(printer, "extents", MB_SIDES, box->extents, 3);
    mb_print_number(printer, "volume", minbox_box_volume(box));
    mb_print_number(printer, "area", minbox_box_area(box));
    mb_print_number(printer, "length", box->extents[0] + box->extents[1] + box->extents[2]);
}

static void print_quaternion(mb_printer *printer, const minbox_box *box)
{
    double quaternion[4];
    minbox_box_quaternion(box, quaternion);
    mb_print_vector(printer, "quaternion", MB_COSINES, quaternion, 4);
}

static void print_transforms(mb_printer *printer, const mb_result *result, const minbox_box *box)
{
    if (mb_asks_for(result, MB_WITH(TRANSFORMS))) {
        double matrix[4][4];
        minbox_box_to_world(box, matrix);
        mb_print_matrix(printer, "to_world", MB_NUMBER, matrix, 4, 4);
        minbox_box_from_world(box, matrix);
        mb_print_matrix(printer, "from_world", MB_NUMBER, matrix, 4, 4);
    }
}

void mb_print_box_pose(mb_printer *printer, const mb_result *result, const minbox_box *box)
{
    mb_print_vector(printer, "center", MB_NUMBER, box->center, 3);
    mb_print_matrix(printer, "axes", MB_COSINES, box->axes, 3, 3);
    print_quaternion(printer, box);
    if (mb_asks_for(result, MB_UPRIGHT_OPTIONS) || mb_has_sheets(result->task->request)) {
        mb_print_number(printer, "yaw", mb_degrees(minbox_box_yaw(box)));
    }
    if (mb_asks_for(result, MB_WITH(CORNERS))) {
        double corners[8][3];
        minbox_box_corners(box, corners);
        mb_print_matrix(printer, "corners", MB_NUMBER, corners, 8, 3);
    }
    print_transforms(printer, result, box);
}

void mb_print_frame(mb_printer *printer, const mb_result *result, const minbox_box *box)
{
    print_quaternion(printer, box);
    print_transforms(printer, result, box);
}

const char *mb_refuse_transforms(const mb_request *request, size_t dimension)
{
    return dimension != 3 && mb_given(request, MB_WITH(TRANSFORMS)) ? "--transforms takes 3" : NULL;
}

void mb_print_converged(mb_printer *printer, const mb_result *result)
{
    mb_print_value(printer, "converged", MB_FLAG, result->report.converged != 0);
}

void mb_print_lower_bound(mb_printer *printer, const mb_result *result)
{
    mb_print_number(printer, "lower_bound", result->report.lower_bound);
    mb_print_converged(printer, result);
}

void mb_print_rank(mb_printer *printer, const mb_result *result)
{
    mb_print_value(printer, "rank", MB_INTEGER, result->report.rank);
}

typedef struct selection {
    const mb_part *part;
    const size_t *indices;
} selection;

static double record_at(const void *data, size_t i)
{
    const selection *chosen = data;
    const mb_part *part = chosen->part;
    const size_t index = chosen->indices[i];
    return (double)(part->records != NULL ? part->records[index] : part->first_record + index);
}

void mb_print_records(mb_printer *printer, const mb_result *result, const char *key,
                      const size_t *indices, size_t count, bool is_list)
{
    const selection chosen = {&result->part, indices};
    if (!mb_asks_for(result, MB_WITH(VOXEL))) {
        printer->field(printer,
                       &(mb_field){key, MB_INTEGER, 1, 1, count, is_list, &chosen, record_at});
    }
}

void mb_set_caption(mb_drawing *drawing, const char *container, const char *quantity, double value)
{
    if (++drawing->count > 1) {
        snprintf(drawing->caption, sizeof drawing->caption, "%s \xC3\x97 %zu", container,
                 drawing->count);
    } else {
        snprintf(drawing->caption, sizeof drawing->caption, "%s, %s %.6g", container, quantity,
                 value);
    }
}
