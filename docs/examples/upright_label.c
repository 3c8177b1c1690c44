/* An upright box with a heading, around a car's points as a LiDAR driver stores them.
 * Prints: 5 long, 2 wide, 1.5 high, yaw 0.6435 */
#include <minbox.h>
#include <stdio.h>

typedef struct lidar_point {
    float x, y, z, intensity;
} lidar_point;

int main(void)
{
    const lidar_point car[] = {
        {0, 0, 0, 7}, {4, 3, 0, 9}, {2.8F, 4.6F, 1.5F, 4}, {-1.2F, 1.6F, 1.5F, 8}};
    minbox_box box;
    minbox_points points = minbox_points_f32(&car[0].x, 4);
    points.point_stride = sizeof car[0];
    const double up[3] = {0, 0, 1};
    minbox_options options = minbox_default_options();
    options.objective = MINBOX_OBJECTIVE_LENGTH;
    if (minbox_min_box_along(&points, up, &options, &box, NULL) < 0) {
        return 1;
    }
    const double yaw = minbox_box_yaw(&box); /* in radians */
    printf("%.4g long, %.4g wide, %.4g high, yaw %.4f\n", box.extents[0], box.extents[1],
           box.extents[2], yaw);
    return 0;
}
