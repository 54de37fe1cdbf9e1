// The Colin 27 brain (Holmes et al., 1998), which Debian ships with MRIcron.
#include "core/io/reader.h"
#include "samples/samples.h"

namespace lucida {
namespace {

DatasetPtr loadHead(const Progress& progress) {
    const Path path = "/usr/share/mricron/templates/ch2.nii.gz";
    if (!exists(path))
        throw Error("it needs " + path.string() + ", from Debian's package mricron-data");
    return readDataset({path.string()}, progress);
}

} // namespace

Sample headSample() {
    return {"head", "Head MRI", "A real T1 scan at 1 mm, 8-bit", loadHead};
}

} // namespace lucida
