/* The list of commands, and what several of them share. */
#include "commands/commands.h"

const mb_command *const mb_commands[] = {
    &mb_box_command,
    &mb_fit_command,
    &mb_align_command,
    &mb_measure_command,
    &mb_cylinder_command,
    &mb_capsule_command,
    &mb_parallelepiped_command,
    &mb_rect_command,
    &mb_parallelogram_command,
    &mb_diameter_command,
    &mb_width_command,
    &mb_ball_command,
    &mb_ellipsoid_command,
    &mb_aabb_command,
    &mb_kdop_command,
    &mb_hull_command,
    &mb_points_command,
    NULL,
};

const mb_named_unit mb_units[] = {{"mm", 1},    {"cm", 10},    {"m", 1000},
                                  {"in", 25.4}, {"ft", 304.8}, {NULL, 0}};

const char *const mb_objective_names[] = {"value", "volume", "area", "length", "width", "radius"};

bool mb_can_hold_mesh(minbox_format format)
{
    return format == MINBOX_FORMAT_STL || format == MINBOX_FORMAT_OBJ ||
           format == MINBOX_FORMAT_PLY || format == MINBOX_FORMAT_OFF;
}

bool mb_have_one_height(const minbox_points *points)
{
    for (size_t i = 1; points->dimension == 3 && i < points->count; ++i) {
        if (mb_coordinate(points, i, 2) != mb_coordinate(points, 0, 2)) {
            return false;
        }
    }
    return true;
}

minbox_points mb_without_height(minbox_points points)
{
    points.point_stride = 3 * (points.scalar == MINBOX_F64 ? sizeof(double) : sizeof(float));
    points.dimension = 2;
    return points;
}

bool mb_is_scene_format(minbox_format format)
{
    return format == MINBOX_FORMAT_3MF || format == MINBOX_FORMAT_GLTF ||
           format == MINBOX_FORMAT_DXF || format == MINBOX_FORMAT_SCENE;
}

bool mb_is_kdop_size(size_t k, size_t dimension)
{
    return dimension == 2 ? k == 4 || k == 8 : k == 6 || k == 8 || k == 14 || k == 18 || k == 26;
}

const char *mb_refuse_beyond_space(const mb_settings *settings, size_t dimension)
{
    (void)settings;
    return dimension == 2 || dimension == 3 ? NULL : "this command takes 2 or 3";
}

void mb_print_box_size(mb_printer *printer, const minbox_box *box)
{
    mb_print_vector(printer, "extents", box->extents, 3, MB_LOOK_SIDES);
    mb_print_number(printer, "volume", minbox_box_volume(box));
    mb_print_number(printer, "area", minbox_box_area(box));
    mb_print_number(printer, "length", box->extents[0] + box->extents[1] + box->extents[2]);
}

void mb_print_box_pose(mb_printer *printer, const minbox_box *box, const mb_settings *settings)
{
    double quaternion[4];
    minbox_box_quaternion(box, quaternion);
    mb_print_vector(printer, "center", box->center, 3, MB_LOOK_PLAIN);
    mb_print_matrix(printer, "axes", box->axes, 3, 3, MB_LOOK_UNIT);
    mb_print_vector(printer, "quaternion", quaternion, 4, MB_LOOK_UNIT);
    if (mb_given(settings, MB_WITH(UP)) || settings->is_sheet) {
        mb_print_number(printer, "yaw", mb_degrees(minbox_box_yaw(box)));
    }
    if (mb_given(settings, MB_WITH(CORNERS))) {
        double corners[8][3];
        minbox_box_corners(box, corners);
        mb_print_matrix(printer, "corners", corners, 8, 3, MB_LOOK_PLAIN);
    }
    if (mb_given(settings, MB_WITH(TRANSFORMS))) {
        double matrix[4][4];
        minbox_box_to_world(box, matrix);
        mb_print_matrix(printer, "to_world", matrix, 4, 4, MB_LOOK_PLAIN);
        minbox_box_from_world(box, matrix);
        mb_print_matrix(printer, "from_world", matrix, 4, 4, MB_LOOK_PLAIN);
    }
}

void mb_print_lower_bound(mb_printer *printer, const minbox_report *report)
{
    mb_print_number(printer, "lower_bound", report->lower_bound);
    mb_print_flag(printer, "converged", report->converged != 0);
}

void mb_set_caption(mb_figure *figure, const char *container, const char *quantity, double value)
{
    if (++figure->count > 1) {
        snprintf(figure->caption, sizeof figure->caption, "%s \xC3\x97 %zu", container,
                 figure->count);
    } else {
        snprintf(figure->caption, sizeof figure->caption, "%s, %s %.6g", container, quantity,
                 value);
    }
}

void mb_print_records(mb_printer *printer, const mb_problem *problem, const char *key,
                      const size_t *indices, size_t count)
{
    if (!mb_given(problem->settings, MB_WITH(VOXEL))) {
        mb_print_indices(printer, key, indices, count, problem->records);
    }
}
