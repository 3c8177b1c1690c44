#include "io/write/svg/svg.h"

static mb_camera camera_at(mb_vector up, int azimuth_degrees, int elevation_degrees)
{
    const double azimuth = azimuth_degrees * MB_HALF_TURN / 180;
    const double elevation = elevation_degrees * MB_HALF_TURN / 180;
    const mb_vector east = mb_across(up);
    const mb_vector level =
        mb_step(mb_times(cos(azimuth), east), sin(azimuth), mb_normal_to(up, east));
    mb_camera camera = {.right = mb_normal_to(up, level),
                        .towards = mb_step(mb_times(cos(elevation), level), sin(elevation), up)};
    camera.down = mb_normal_to(camera.right, camera.towards);
    return camera;
}

/* How much the view shows of the side of the container that it shows least. */
static double openness(const mb_camera *camera, const mb_part *part)
{
    double least = 1;
    for (int k = 0; k < 3; ++k) {
        const mb_vector normal = mb_normal_to(mb_direction_of(part->sides[(k + 1) % 3]),
                                              mb_direction_of(part->sides[(k + 2) % 3]));
        least = mb_norm(normal) > 0 ? fmin(least, fabs(mb_inner(normal, camera->towards))) : least;
    }
    return least;
}

/* The usual view from the front right, or the nearest one that is not edge-on to the container. */
static mb_camera choose_view(const minbox_figure *figure, const minbox_picture *picture)
{
    enum { AZIMUTH = -55, ELEVATION = 25, STEP = 5, MOST_STEPS = 18 };
    const double open_enough = 0.35;
    const mb_vector up = mb_norm(mb_vector_of(picture->up)) > 0
                             ? mb_direction_of(mb_vector_of(picture->up))
                             : (mb_vector){{0, 0, 1}};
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

mb_vector mb_project_offset(const mb_camera *camera, mb_vector offset)
{
    return (mb_vector){{mb_inner(offset, camera->right) / camera->pixel,
                        mb_inner(offset, camera->down) / camera->pixel,
                        mb_inner(offset, camera->towards) / camera->pixel}};
}

mb_vector mb_project(const mb_camera *camera, mb_vector point)
{
    const mb_vector middle = {{MB_PAGE_WIDTH / 2.0, (MB_PAGE_HEIGHT + MB_CAPTION_HEIGHT) / 2.0, 0}};
    return mb_step(middle, 1, mb_project_offset(camera, mb_between(camera->target, point)));
}

/* The range of all that is drawn, as seen from the target. */
static mb_range seen_range(const minbox_figure *figure, const minbox_picture *picture,
                           const mb_camera *camera)
{
    mb_range range = mb_empty_range();
    for (size_t i = 0; i < figure->vertices.count + picture->points->count; ++i) {
        const mb_vector point = i < picture->points->count
                                    ? mb_vector_at(picture->points, i)
                                    : mb_figure_vertex(figure, i - picture->points->count);
        mb_widen(&range, mb_project_offset(camera, mb_between(camera->target, point)));
    }
    const mb_part *part = figure->parts.items;
    for (int corner = 0; corner < 8 && figure->outline == MB_OUTLINE_FACES; ++corner) {
        mb_vector offset = {{0}};
        for (int k = 0; k < 3; ++k) {
            offset = mb_step(offset, (corner >> k & 1) - 0.5, part->sides[k]);
        }
        mb_widen(&range, mb_project_offset(camera, offset));
    }
    return range;
}

mb_camera mb_aim_camera(const minbox_figure *figure, const minbox_picture *picture)
{
    const mb_camera plan = {{{1, 0, 0}}, {{0, -1, 0}}, {{0, 0, 1}}, .is_plan = true};
    mb_camera camera = figure->dimension == 2 ? plan : choose_view(figure, picture);
    camera.target = ((const mb_part *)figure->parts.items)->center;
    camera.pixel = 1;
    const mb_range range = seen_range(figure, picture, &camera);
    const mb_vector middle = mb_middle(range.low, range.high);
    const mb_vector size = mb_between(range.low, range.high);
    camera.target =
        mb_step(mb_step(camera.target, middle.at[0], camera.right), middle.at[1], camera.down);
    const double pixel = fmax(size.at[0] / (MB_PAGE_WIDTH - 2 * MB_MARGIN),
                              size.at[1] / (MB_PAGE_HEIGHT - MB_CAPTION_HEIGHT - 2 * MB_MARGIN));
    camera.pixel = pixel > 0 ? pixel : 1;
    return camera;
}
