#include "io/write/svg/svg.h"

static mb_camera camera_at(mb_vec3 up, int azimuth_degrees, int elevation_degrees)
{
    const double azimuth = azimuth_degrees * MB_PI / 180;
    const double elevation = elevation_degrees * MB_PI / 180;
    const mb_vec3 east = mb_across(up);
    const mb_vec3 level =
        mb_add_scaled(mb_scale(east, cos(azimuth)), mb_cross(up, east), sin(azimuth));
    mb_camera camera = {.right = mb_cross(up, level),
                        .towards =
                            mb_add_scaled(mb_scale(level, cos(elevation)), up, sin(elevation))};
    camera.down = mb_cross(camera.right, camera.towards);
    return camera;
}

/* How much the view shows of the side of the container that it shows least. */
static double openness(const mb_camera *camera, const mb_part *part)
{
    if (part->kind == MB_PART_CYLINDER || part->kind == MB_PART_CAPSULE) {
        /* A cylinder shows one end and its side, and seeing the side matters more. */
        const double cosine = fabs(mb_dot(mb_unit(part->sides[2]), camera->towards));
        return mb_norm(part->sides[2]) > 0 ? fmin(cosine, 1 - cosine * cosine) : 1;
    }
    double least = 1;
    for (int k = 0; k < 3; ++k) {
        const mb_vec3 normal =
            mb_cross(mb_unit(part->sides[(k + 1) % 3]), mb_unit(part->sides[(k + 2) % 3]));
        least = mb_norm(normal) > 0 ? fmin(least, fabs(mb_dot(normal, camera->towards))) : least;
    }
    return least;
}

/* The usual view from the front right, or the nearest one that is not edge-on to the container. */
static mb_camera choose_view(const minbox_figure *figure, const minbox_picture *picture)
{
    enum { AZIMUTH = -55, ELEVATION = 25, STEP = 5, MOST_STEPS = 18 };
    const double open_enough = 0.35;
    const mb_vec3 up = mb_norm(mb_vec3_load(picture->up)) > 0 ? mb_unit(mb_vec3_load(picture->up))
                                                              : (mb_vec3){0, 0, 1};
    mb_camera best = camera_at(up, AZIMUTH, ELEVATION);
    const mb_part *part = figure->parts.items;
    for (int steps = 0; steps <= MOST_STEPS && openness(&best, part) < open_enough; ++steps) {
        for (int variant = 0; variant < 4; ++variant) {
            const mb_camera camera = camera_at(up, AZIMUTH + (variant % 2 ? -STEP : STEP) * steps,
                                               ELEVATION + variant / 2 * 2 * STEP);
            best = openness(&camera, part) > openness(&best, part) ? camera : best;
        }
    }
    return best;
}

mb_vec3 mb_project_offset(const mb_camera *camera, mb_vec3 offset)
{
    return (mb_vec3){mb_dot(offset, camera->right) / camera->pixel,
                     mb_dot(offset, camera->down) / camera->pixel,
                     mb_dot(offset, camera->towards) / camera->pixel};
}

mb_vec3 mb_project(const mb_camera *camera, mb_vec3 point)
{
    const mb_vec3 middle = {MB_PAGE_WIDTH / 2.0, (MB_PAGE_HEIGHT + MB_CAPTION_HEIGHT) / 2.0, 0};
    return mb_add(middle, mb_project_offset(camera, mb_sub(point, camera->target)));
}

/* The range of all that is drawn, as seen from the target. */
static mb_range seen_range(const minbox_figure *figure, const minbox_picture *picture,
                           const mb_camera *camera)
{
    mb_range range = mb_empty_range();
    for (size_t i = 0; i < figure->vertices.count + picture->points->count; ++i) {
        const mb_vec3 point = i < picture->points->count
                                  ? mb_vec3_at(picture->points, i)
                                  : mb_figure_vertex(figure, i - picture->points->count);
        mb_widen(&range, mb_project_offset(camera, mb_sub(point, camera->target)));
    }
    const mb_part *part = figure->parts.items;
    for (int corner = 0; corner < 8 && part->kind == MB_PART_FACES; ++corner) {
        mb_vec3 offset = {0, 0, 0};
        for (int k = 0; k < 3; ++k) {
            offset = mb_add_scaled(offset, part->sides[k], (corner >> k & 1) - 0.5);
        }
        mb_widen(&range, mb_project_offset(camera, offset));
    }
    return range;
}

mb_camera mb_aim_camera(const minbox_figure *figure, const minbox_picture *picture)
{
    const mb_camera plan = {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}, .is_plan = true};
    mb_camera camera = figure->dimension == 2 ? plan : choose_view(figure, picture);
    camera.target = ((const mb_part *)figure->parts.items)->center;
    camera.pixel = 1;
    const mb_range range = seen_range(figure, picture, &camera);
    const mb_vec3 middle = mb_middle(range.low, range.high);
    const mb_vec3 size = mb_sub(range.high, range.low);
    camera.target =
        mb_add_scaled(mb_add_scaled(camera.target, camera.right, middle.x), camera.down, middle.y);
    const double pixel = fmax(size.x / (MB_PAGE_WIDTH - 2 * MB_MARGIN),
                              size.y / (MB_PAGE_HEIGHT - MB_CAPTION_HEIGHT - 2 * MB_MARGIN));
    camera.pixel = pixel > 0 ? pixel : 1;
    return camera;
}
