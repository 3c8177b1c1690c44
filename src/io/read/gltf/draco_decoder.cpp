#include "draco_decoder.h"

#include <draco/compression/decode.h>

namespace
{

bool write_attribute(draco::PointCloud &cloud, mb_draco_attribute wanted, FILE *output)
{
    const int index = cloud.GetAttributeIdByUniqueId(wanted.id);
    draco::PointAttribute *const attribute = index < 0 ? nullptr : cloud.attribute(index);
    if (!attribute || attribute->num_components() != wanted.components) {
        return false;
    }
    attribute->set_normalized(false); /* the accessor decides that */
    for (draco::PointIndex i(0); i < cloud.num_points(); ++i) {
        double values[4];
        if (!attribute->ConvertValue(attribute->mapped_index(i),
                                     static_cast<int8_t>(wanted.components), values)) {
            return false;
        }
        fwrite(values, sizeof values[0], wanted.components, output);
    }
    return true;
}

bool decode(const char *data, size_t size, const mb_draco_attribute *attributes,
            size_t attribute_count, FILE *output)
{
    draco::DecoderBuffer buffer;
    buffer.Init(data, size);
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!decoded.ok()) {
        return false;
    }
    draco::PointCloud &cloud = *decoded.value();
    const auto *const mesh = dynamic_cast<const draco::Mesh *>(&cloud);
    const uint64_t counts[2] = {cloud.num_points(), mesh ? mesh->num_faces() : 0};
    fwrite(counts, sizeof counts, 1, output);
    for (draco::FaceIndex i(0); mesh && i < mesh->num_faces(); ++i) {
        const draco::Mesh::Face &face = mesh->face(i);
        const uint32_t corners[3] = {face[0].value(), face[1].value(), face[2].value()};
        fwrite(corners, sizeof corners, 1, output);
    }
    for (size_t i = 0; i < attribute_count; i++) {
        if (!write_attribute(cloud, attributes[i], output)) {
            return false;
        }
    }
    return true;
}

} // namespace

bool mb_decode_draco(const char *data, size_t size, const mb_draco_attribute *attributes,
                     size_t attribute_count, FILE *output)
{
    try {
        return decode(data, size, attributes, attribute_count, output);
    } catch (const std::exception &) {
        return false;
    }
}
