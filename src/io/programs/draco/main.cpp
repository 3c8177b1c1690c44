/* minbox-read-draco: decodes the primitives of a glTF file. */
#include <draco/compression/decode.h>

#include "io/programs/common/program.h"
#include "messages.h"

namespace
{

void send_attribute(draco::PointCloud &cloud, mb_draco_attribute wanted)
{
    const int index = cloud.GetAttributeIdByUniqueId(wanted.id);
    draco::PointAttribute *const attribute = index < 0 ? nullptr : cloud.attribute(index);
    if (!attribute || attribute->num_components() != wanted.components) {
        mb::fail("the Draco data lacks an attribute that its primitive lists");
    }
    attribute->set_normalized(false); /* the accessor decides that */
    for (draco::PointIndex i(0); i < cloud.num_points(); ++i) {
        double values[4];
        if (!attribute->ConvertValue(attribute->mapped_index(i),
                                     static_cast<int8_t>(wanted.components), values)) {
            mb::fail("an attribute in the Draco data holds no numbers");
        }
        mb_send(values, wanted.components * sizeof values[0]);
    }
}

void decode(const mb_draco_request &request, const std::string &data)
{
    draco::DecoderBuffer buffer;
    buffer.Init(data.data(), data.size());
    const auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!decoded.ok()) {
        mb::fail("Draco cannot read this file: " + decoded.status().error_msg_string());
    }
    draco::PointCloud &cloud = *decoded.value();
    const auto *const mesh = dynamic_cast<const draco::Mesh *>(&cloud);
    mb::send(mb_draco_counts{cloud.num_points(), mesh ? mesh->num_faces() : 0});
    for (draco::FaceIndex i(0); mesh && i < mesh->num_faces(); ++i) {
        for (const draco::PointIndex &corner : mesh->face(i)) {
            mb::send<uint32_t>(corner.value());
        }
    }
    for (size_t i = 0; i < request.attribute_count; i++) {
        send_attribute(cloud, request.attributes[i]);
    }
}

void serve()
{
    for (;;) {
        const auto request = mb::receive<mb_draco_request>();
        decode(request, mb::receive_block());
    }
}

} // namespace

int main()
{
    mb::run_program<serve>("Draco");
}
