/* What stands in for a reader whose libraries this build lacks. */
#include "io/read/reader.h"

#if !MB_HAVE_3MF
bool mb_read_3mf(mb_reader *reader)
{
    return mb_refuse(&reader->input, "this build has no libzip and expat, which 3MF needs; export "
                                     "the model as STL, OBJ or PLY");
}
#endif

#if !MB_HAVE_GLTF
bool mb_read_gltf(mb_reader *reader)
{
    return mb_refuse(&reader->input, "this build has no Jansson, which glTF needs; export the "
                                     "model as STL, OBJ or PLY");
}
#endif
