#include "commands.h"

typedef struct measures {
    minbox_measures of_hull;
    double part_volume; /* both are NaN where the part has no inside */
    double part_area;
} measures;

static minbox_status measure_material(const mb_result *result, measures *found)
{
    const minbox_file *input = &result->task->input;
    const mb_part *part = &result->part;
    const bool is_planar = part->points.dimension == 2;
    found->part_volume = found->part_area = NAN;
    if (input->cell_volumes != NULL) {
        found->part_volume = is_planar ? 0 : input->cell_volumes[part->index];
        found->part_area = (is_planar ? input->cell_volumes : input->cell_areas)[part->index];
    }
    if (result->model != NULL && !isnan(result->model->area)) {
        found->part_volume = result->model->volume;
        found->part_area = result->model->area;
        return MINBOX_OK;
    }
    if (part->triangle_count == 0 || is_planar) {
        return MINBOX_OK;
    }
    const minbox_options options = mb_plain_options(result->task->request);
    minbox_mesh_measures mesh;
    const minbox_status status = minbox_measure_mesh(&part->points, part->triangles,
                                                     part->triangle_count, &options, &mesh, NULL);
    if (status >= 0 && mesh.is_closed && mesh.volume > 0) {
        found->part_volume = mesh.volume;
        found->part_area = mesh.area;
    }
    return status;
}

static minbox_status solve(mb_result *result, const minbox_options *options)
{
    measures *found = result->shape;
    const minbox_status status =
        minbox_measure(&result->part.points, options, &found->of_hull, &result->report);
    const minbox_status material = status >= 0 ? measure_material(result, found) : status;
    return material < 0 ? material : status;
}

static void describe(const mb_result *result, mb_printer *printer)
{
    const measures *found = result->shape;
    const minbox_measures *hull = &found->of_hull;
    if (result->part.points.dimension == 2) { /* where volume, flatness and sphericity are 0 */
        printer->summary_keys = "extents diameter width hull_area elongation";
    }
    mb_print_vector(printer, "extents", MB_SIDES, hull->box.extents, 3);
    mb_print_number(printer, "volume", minbox_box_volume(&hull->box));
    mb_print_number(printer, "diameter", hull->diameter);
    mb_print_number(printer, "width", hull->width);
    mb_print_number(printer, "ball_radius", hull->ball_radius);
    mb_print_number(printer, "hull_volume", hull->hull_volume);
    mb_print_number(printer, "hull_area", hull->hull_area);
    mb_print_number(printer, "elongation", hull->elongation);
    mb_print_number(printer, "flatness", hull->flatness);
    mb_print_number(printer, "sphericity", hull->sphericity);
    mb_print_number(printer, "part_volume", found->part_volume);
    mb_print_number(printer, "part_area", found->part_area);
    mb_print_converged(printer, result);
    if (printer->audience == MB_FOR_BINDINGS) {
        mb_print_number(printer, "lower_bound", result->report.lower_bound);
        mb_print_rank(printer, result);
        mb_print_box_pose(printer, result, &hull->box);
    }
}

const mb_command mb_measure_command = {
    .name = "measure",
    .summary = "the usual measures of a grain or particle, in one row",
    .description =
        "Gives the extents and volume of the smallest box, the diameter, the least width, the "
        "smallest ball's radius, and the hull's volume and area. Elongation is the middle extent "
        "over the longest, and flatness the shortest over the middle. Sphericity is the area of a "
        "ball of the hull's volume, over the hull's area. The part's own volume and area are those "
        "of a closed mesh, a solid or the cells.",
    .example = "labels.npy --voxel 2,0.5,0.5 --csv",
    .summary_keys = "extents hull_volume elongation flatness sphericity part_volume",
    .options = MB_MEASURE_OPTIONS | MB_SEARCH_OPTIONS,
    .uses_faces = true,
    .refuse = mb_refuse_beyond_space,
    .solve = solve,
    .describe = describe,
};
