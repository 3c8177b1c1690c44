/* Writes small STEP files entity by entity, without OpenCASCADE. Each function returns the number
 * of the entity that it adds. Round things turn about z. */
#ifndef TEST_STEP_WRITER_H
#define TEST_STEP_WRITER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct step_text {
    char text[1 << 16];
    size_t length;
    int count;
    int context; /* of the shapes that follow */
} step_text;

typedef struct step_part {
    int definition, representation;
} step_part;

/* Starts the one file that the other functions add to. */
step_text *begin_step(const char *unit);

/* "mm", "m", "in", or NULL for none. */
void use_unit(const char *unit);

void end_step(void);

int put(const char *format, ...);
int put_point(double x, double y, double z);

/* The frame at a point, with its z and x axes, or with NULL for the world's. */
int put_frame(double x, double y, double z, const double axes[2][3]);

/* A circle as the bound of a face: anticlockwise from above, or the other way. */
int put_circle(double radius, double z);
int put_bound(int circle, bool is_anticlockwise);

/* The second bound may be 0. With no first one either, the face is its whole surface, and a corner
 * must be given. */
int put_face(int surface, int bound, int second_bound);
int put_whole_face(int surface, double x, double y, double z);

/* A flat end, which looks up or down. */
int put_disc(int circle, double z, bool looks_up);

/* Lists end with 0. */
int put_solid(const char *name, const int *faces);
int put_sheet(const int *faces);
step_part put_part(const char *name, const int *items);

int put_brick(const char *name, const double corner[3], const double sides[3]);
int put_rod(const char *name, double radius, double height);

/* A quadratic B-spline surface of 3 by 3 poles over [-1, 1] squared, with z = 1 - x^2 - y^2. */
int put_paraboloid(void);

/* The unit sphere as a rational B-spline surface. */
int put_spline_sphere(void);

void put_instance(step_part parent, step_part child, int frame);

#endif
