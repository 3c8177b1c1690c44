/* The table of commands. A new container is a file in this folder, and its name in this list. */
#include "jobs/jobs.h"

extern const mb_command mb_box_command, mb_fit_command, mb_align_command, mb_measure_command,
    mb_cylinder_command, mb_capsule_command, mb_parallelepiped_command, mb_rect_command,
    mb_parallelogram_command, mb_diameter_command, mb_width_command, mb_ball_command,
    mb_ellipsoid_command, mb_aabb_command, mb_kdop_command, mb_hull_command, mb_points_command,
    mb_rest_command, mb_clusters_command, mb_bodies_command, mb_strays_command;

const mb_command *const mb_commands[] = {&mb_box_command,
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
                                         &mb_rest_command,
                                         &mb_clusters_command,
                                         &mb_bodies_command,
                                         &mb_strays_command,
                                         NULL};

const mb_command *mb_find_command(const char *name)
{
    const mb_command *const *command = mb_commands;
    while (*command != NULL && strcmp((*command)->name, name) != 0) {
        ++command;
    }
    return *command;
}
