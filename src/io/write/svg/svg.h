/* The picture: a parallel projection of the shape inside its container, with dimensions. */
#ifndef MB_IO_SVG_H
#define MB_IO_SVG_H

#include "io/write/write.h"

/* In the picture's pixels. The margins hold the caption and the dimensions. */
enum { MB_PAGE_WIDTH = 720, MB_PAGE_HEIGHT = 540, MB_MARGIN = 64, MB_CAPTION_HEIGHT = 24 };

typedef struct mb_camera {
    mb_vector right, down, towards; /* unit; the last points at the viewer */
    mb_vector target;               /* appears in the middle of the page */
    double pixel;                   /* a pixel's size in the world */
    bool is_plan;                   /* looks straight down on planar points */
} mb_camera;

/* Keeps the up direction upright, shows three sides of the container, and fills the page. */
mb_camera mb_aim_camera(const minbox_figure *figure, const minbox_picture *picture);

/* Each gives x and y on the page, and nearness to the viewer, all in pixels. */
mb_vector mb_project_offset(const mb_camera *camera, mb_vector offset);
mb_vector mb_project(const mb_camera *camera, mb_vector point);

/* Returns false if memory runs out. */
bool mb_svg_shape(const minbox_figure *figure, const minbox_picture *picture,
                  const mb_camera *camera, FILE *stream);

void mb_svg_dimensions(const minbox_figure *figure, const mb_camera *camera, FILE *stream);

#endif
