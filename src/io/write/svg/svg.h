/* The picture: a parallel projection of the shape inside its container, with dimensions. */
#ifndef MB_IO_SVG_H
#define MB_IO_SVG_H

#include "io/write/write.h"

/* In the picture's pixels. The margins hold the caption and the dimensions. */
enum { MB_PAGE_WIDTH = 720, MB_PAGE_HEIGHT = 540, MB_MARGIN = 64, MB_CAPTION_HEIGHT = 24 };

typedef struct mb_camera {
    mb_vec3 right, down, towards; /* unit; the last points at the viewer */
    mb_vec3 target;               /* appears in the middle of the page */
    double pixel;                 /* a pixel's size in the world */
    bool is_plan;                 /* looks straight down on planar points */
} mb_camera;

/* Keeps the up direction upright, shows three sides of the container, and fills the page. */
mb_camera mb_aim_camera(const minbox_figure *figure, const minbox_picture *picture);

/* Each gives x and y on the page, and nearness to the viewer, all in pixels. */
mb_vec3 mb_project_offset(const mb_camera *camera, mb_vec3 offset);
mb_vec3 mb_project(const mb_camera *camera, mb_vec3 point);

/* Returns false if memory runs out. */
bool mb_svg_shape(const minbox_figure *figure, const minbox_picture *picture,
                  const mb_camera *camera, FILE *stream);

/* The far sides of all containers go below the shape, and the near sides above it. */
void mb_svg_containers(const minbox_figure *figure, const minbox_picture *picture,
                       const mb_camera *camera, bool near_side, FILE *stream);

/* The two circles that end the straight part of a cylinder or a capsule, on the page. */
typedef struct mb_rims {
    mb_vec3 centers[2];    /* the nearer comes first */
    mb_vec3 across;        /* a radius, at right angles to the axis */
    mb_vec3 onwards;       /* as long, and along the axis towards the nearer end */
    double foreshortening; /* of the circles, in that direction */
} mb_rims;

mb_rims mb_find_rims(const mb_part *part, const mb_camera *camera);

/* The unit may be NULL. */
void mb_svg_dimensions(const mb_part *part, const char *unit, const mb_camera *camera,
                       FILE *stream);

/* Escapes what XML cannot hold. NULL is empty. */
void mb_svg_text(const char *text, FILE *stream);

/* The shape of a picture without labels has hue 0. The last is grey. */
enum { MB_HUES = 11 };
int mb_hue_of_label(size_t label);

typedef struct mb_colour {
    char text[sizeof "#rrggbb"];
} mb_colour;

/* From the hue's darkest at 0 to its lightest at 1. */
mb_colour mb_shade_of(int hue, double light);

#define MB_WARNING_COLOUR "#c8161d"

#endif
