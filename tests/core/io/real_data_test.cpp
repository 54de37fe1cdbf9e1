// Files that other programs wrote, checked against VTK's readers .
#include "core/io/reader.h"
#include "core/transfer/preset_files.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <vtkDICOMImageReader.h>
#include <vtkImageData.h>
#include <vtkMetaImageReader.h>
#include <vtkNIFTIImageReader.h>
#include <vtkNew.h>
#include <vtkSLCReader.h>
#include <vtkTIFFReader.h>

namespace lucida::test {
namespace {

/// `flips` is 1 on the axes that VTK's reader reverses.
void expectSameVoxels(const std::string& path, vtkImageReader2& peer, const Int3& flips = Int3(0)) {
    peer.Update();
    const DatasetPtr data = readDataset({path});
    const Voxels& voxels = *static_cast<const Volume&>(*data).step(0, 0).scalar;
    ASSERT_EQ(voxels.size,
              Int3(peer.GetOutput()->GetDimensions()[0], peer.GetOutput()->GetDimensions()[1],
                   peer.GetOutput()->GetDimensions()[2]))
        << path;
    Random random;
    for (int i = 0; i < 3000; ++i) {
        const Int3 at = random.vector(0, 1) * Vec3(voxels.size);
        const Int3 there = at + flips * (voxels.size - 1 - 2 * at);
        ASSERT_EQ(voxels.at(at),
                  peer.GetOutput()->GetScalarComponentAsDouble(there.x, there.y, there.z, 0))
            << path;
    }
}

template <class Peer>
void expectSameVoxels(const std::string& name, const Int3& flips = Int3(0)) {
    const vtkNew<Peer> peer;
    peer->SetFileName(realData("volumes/" + name).c_str());
    expectSameVoxels(realData("volumes/" + name), *peer, flips);
}

TEST(RealData, VoxelsAgreeWithVtk) {
    SKIP_WITHOUT_REAL_DATA();
    expectSameVoxels<vtkNIFTIImageReader>("engine.nii.gz");
    expectSameVoxels<vtkMetaImageReader>("HeadMRVolume/HeadMRVolume.mhd");
    expectSameVoxels<vtkSLCReader>("neghip.slc");
    expectSameVoxels<vtkTIFFReader>("embryo.tif");
    const vtkNew<vtkDICOMImageReader> dicom;
    dicom->SetDirectoryName(realData("volumes/dicom_ct_phantom_philips").c_str());
    expectSameVoxels(realData("volumes/dicom_ct_phantom_philips"), *dicom, {0, 1, 1});
}

TEST(RealData, TheCtPhantomIsWhereItsTagsPutIt) {
    SKIP_WITHOUT_REAL_DATA();
    const Box bounds = readDataset({realData("volumes/dicom_ct_phantom_philips/I150")})->bounds();
    EXPECT_TRUE(near(bounds.low, {-115.5, -1.85, 696.21}, 1e-6));
    EXPECT_TRUE(
        near(bounds.high - bounds.low, {511 * 0.451171875, 511 * 0.451171875, 27 * 5}, 1e-6));
}

TEST(RealData, EveryVolumeOpensAndShowsSomething) {
    SKIP_WITHOUT_REAL_DATA();
    Gpu gpu;
    for (const auto& entry : std::filesystem::directory_iterator(realData("volumes"))) {
        const Scene scene = sceneOf(readDataset({entry.path()}));
        EXPECT_GT(coverage(draw(gpu, requestFor(scene))), 0.004) << entry;
        EXPECT_EQ(scene.find(firstNode)->valueKind(), ValueKind::Continuous) << entry;
    }
    EXPECT_EQ(sceneOf(readDataset({realData("volumes/sample_patch.h5"), "/label"}))
                  .find(firstNode)
                  ->valueKind(),
              ValueKind::Labels);
}

TEST(RealData, EveryPresetFileOpensWhole) {
    SKIP_WITHOUT_REAL_DATA();
    for (const auto& [name, count] : {std::pair{"CT-Chest-Contrast-Enhanced.vp.json", 1U},
                                      {"ParaView_ColorMaps.json", 198},
                                      {"ParaView_ColorMaps_trailing_comma.json", 199},
                                      {"Slicer_presets.xml", 31},
                                      {"VolumeProperty.vp", 1},
                                      {"viridis.itf", 1}})
        EXPECT_EQ(loadPresets(realData("transfer_functions/") + name).size(), count) << name;
    // Slicer ships this one in two of its formats.
    EXPECT_TRUE(
        resolvePreset(realData("transfer_functions/Slicer_presets.xml:CT-Chest-Contrast-Enhanced"))
            .function ==
        resolvePreset(realData("transfer_functions/CT-Chest-Contrast-Enhanced.vp.json")).function);
}

} // namespace
} // namespace lucida::test
