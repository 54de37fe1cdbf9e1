// The command that saves a volume in another form.

#include "app/commands/commands.h"
#include "core/io/nrrd_writer.h"

namespace lucida {

void runConvert(const SceneOptions& input, const Path& output) {
    const Scene scene = loadForCommand(input).scene;
    std::vector<PlacedNode> volumes = scene.nodes();
    std::erase_if(volumes, [](const PlacedNode& placed) {
        return !dynamic_cast<const Volume*>(placed.node->data.get());
    });
    if (volumes.size() != 1)
        throw FileError(input.files[0].text(), "one volume is converted at a time, and there are " +
                                                   std::to_string(volumes.size()));
    const Node& node = *volumes[0].node;
    saveNrrd(output, static_cast<const Volume&>(*node.data), node.fieldIndex(), scene.time());
}

} // namespace lucida
