#ifndef MB_READ_ASSIMP_H
#define MB_READ_ASSIMP_H

#include "io/read/reader.h"

/* Refuses an AMF or X3D text that Assimp would misread, or gives a notice. A NUL follows it. */
bool mb_screen_xml_scene(mb_reader *reader, mb_slice text);

#endif
