// The inputs that users of other viewers report trouble with.
#include "core/io/reader.h"
#include "core/scene/probe.h"

#include "core/base/sanitizer.h"
#include "tests/core/io/phantom.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

#include <fmt/core.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPNGWriter.h>

namespace lucida::test {
namespace {

using namespace phantom;

class VolumeFiles : public testing::Test {
protected:
    DatasetPtr read(const std::string& name, const std::string& contents) const {
        return readDataset({folder.write(name, contents)});
    }
    std::string errorReading(const std::string& name, const std::string& contents) const {
        return errorOf([&] { read(name, contents); });
    }
    void writeDicom(const std::vector<DicomSlice>& slices) const {
        for (const DicomSlice& slice : slices)
            folder.write(fmt::format("IM{}-{}", slice.series, slice.instance), dicomFile({slice}));
    }
    static double at(const DatasetPtr& data, const Vec3& index, double time = 0) {
        return data->probe(transformPoint(placement(), index), 0, time).value().at(0);
    }

    TempFolder folder;
};

TEST_F(VolumeFiles, FloatsWithOutliersAndNanGetAUsefulDefaultAndNanIsClear) {
    std::vector<float> values;
    for (int i = 0; i < 32 * 32 * 32; ++i) {
        const Int3 index(i % 32, i / 32 % 32, i / 1024);
        values.push_back(index.x >= 16 ? NAN
                                       : float(glm::smoothstep(
                                             14.0, 4.0, glm::distance(Vec3(index), Vec3(15.5)))));
    }
    values[5] = values[1030] = 1e30F;
    const DatasetPtr data = read(
        "a.nrrd",
        "NRRD0004\ntype: float\ndimension: 3\nsizes: 32 32 32\nencoding: raw\nendian: little\n\n" +
            bytesOf(values));
    EXPECT_LE(data->fields[0].statistics.histogram.range().high, 1);
    FrameRequest request = requestFor(sceneOf(data), {32, 32});
    request.camera = {.eye = {15.5, -50, 15.5}, .target = Vec3(15.5), .parallelHeight = 32};
    Gpu gpu;
    const LinearImage image = draw(gpu, request);
    EXPECT_GT(image.at(12, 16).w, 0.9);
    EXPECT_EQ(image.at(20, 16), glm::vec4(0));
    EXPECT_EQ(image.at(1, 1).w, 0);
}

TEST_F(VolumeFiles, OfTwoArraysTheChosenOneIsDrawnAndProbed) {
    const std::string path = folder.write(
        "two.vtk", "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 2 "
                   "2\nSPACING 1 1 1\nORIGIN 0 0 0\nPOINT_DATA 8\n"
                   "SCALARS left float\nLOOKUP_TABLE default\n9 0 9 0 9 0 9 0\nSCALARS right "
                   "float\nLOOKUP_TABLE default\n0 5 0 5 0 5 0 5\n");
    EXPECT_EQ(runLucida({"probe", path, "--at", "1,0,0", "--field", "right"}).out, "5\n");
    Gpu gpu;
    for (const std::string field : {"left", "right"}) {
        FrameRequest request = requestFor(
            sceneOf(readDataset({path}), {{{2, 0}, {3, 1}}}, {"volume.field=" + field}), {4, 4});
        request.camera = {.eye = {0.5, -5, 0.5}, .target = Vec3(0.5), .parallelHeight = 1};
        EXPECT_EQ(draw(gpu, request).at(0, 2).w, field == "left" ? 1 : 0);
    }
}

TEST_F(VolumeFiles, TimeStepsShareOneRangeInAFileOrAFolder) {
    const std::string header = "NRRD0004\ntype: short\nencoding: ascii\n";
    const DatasetPtr single =
        read("a.nrrd",
             header + "dimension: 4\nsizes: 2 1 1 2\nkinds: space space space time\n\n0 1 -50 900");
    folder.write("steps/t9.nrrd", header + "dimension: 3\nsizes: 2 1 1\n\n0 1");
    folder.write("steps/t10.nrrd", header + "dimension: 3\nsizes: 2 1 1\n\n-50 900");
    for (const DatasetPtr& data : {single, readDataset({folder / "steps"})}) {
        EXPECT_EQ(data->timeSteps(), 2);
        EXPECT_TRUE(data->fields[0].statistics.range == (Range{-50, 900}));
        EXPECT_EQ(probe(sceneOf(data, {"scene.time=1"}), {1, 0, 0}).at(0).values[0], 900);
    }
}

TEST_F(VolumeFiles, TextOpensAsAnyEditorSavesIt) {
    for (const std::string text :
         {"NRRD0004\ntype: float\ndimension: 2\nsizes: 2 1\nencoding: ascii\n\n1 2.5\n",
          "# vtk DataFile Version 3.0\nx\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 1 "
          "1\nSPACING 1 1 1\nORIGIN 0 0 0\nPOINT_DATA 2\nSCALARS a float\nLOOKUP_TABLE default\n1 "
          "2.5\n"}) {
        std::string wide = "\xFF\xFE";
        std::string returns;
        for (const char letter : text) {
            wide += {letter, '\0'};
            returns += letter == '\n' ? '\r' : letter;
        }
        for (const std::string& saved : {"\xEF\xBB\xBF" + text, wide, returns})
            EXPECT_THAT(
                read(text[0] == '#' ? "a.vtk" : "a.nrrd", saved)->probe({1, 0, 0}, 0, 0).value(),
                ElementsAre(2.5));
    }
}

TEST_F(VolumeFiles, ANiftiSlopeOfZeroMeansUnscaled) {
    std::string header = nifti1Header();
    put(header, 116, 100.0F);
    EXPECT_NEAR(at(read("a.nii", header + bytesOf(voxels())), {1, 1, 1}), valueAt({1, 1, 1}), 0.1);
    put(header, 112, -2.0F);
    EXPECT_NEAR(at(read("a.nii", header + bytesOf(voxels())), {1, 1, 1}),
                100 - 2 * valueAt({1, 1, 1}), 0.1);
}

TEST_F(VolumeFiles, TheSformWinsOverPixdimWithAWarning) {
    std::string header = nifti1Header();
    put(header, 80, 9.0F);
    const DatasetPtr data = read("a.nii", header + bytesOf(voxels()));
    EXPECT_NEAR(at(data, {5, 1, 1}), valueAt({5, 1, 1}), 0.1);
    EXPECT_THAT(data->warnings, ElementsAre(HasSubstr("sform")));
}

TEST_F(VolumeFiles, ANrrdMayHaveItsListOrVectorAxisFirst) {
    const auto nrrd = [](const std::string& kind) {
        return "NRRD0004\ntype: short\ndimension: 4\nspace: LPS\nsizes: 3 2 1 1\nspace directions: "
               "none (2,0,0) (0,1,0) (0,0,1)\nkinds: " +
               kind + " domain domain domain\nencoding: ascii\n\n1 2 3 10 20 30";
    };
    EXPECT_THAT(read("a.nrrd", nrrd("vector"))->probe({2, 0, 0}, 0, 0).value(),
                ElementsAre(10, 20, 30));
    EXPECT_THAT(read("a.nrrd", nrrd("list"))->probe({2, 0, 0}, 0, 2).value(), ElementsAre(30));
}

TEST_F(VolumeFiles, AMissingOrShortVoxelFileIsNamedWithTheByteCounts) {
    for (const auto& [name, header] :
         {std::pair{"a.mhd", metaHeader() + "ElementDataFile = a.data\n"},
          {"a.nhdr", nrrdHeader() + "encoding: raw\nendian: little\ndata file: a.data\n"}}) {
        std::filesystem::remove(folder / "a.data");
        EXPECT_THAT(errorReading(name, header),
                    AllOf(HasSubstr("a.data"), HasSubstr("280"), HasSubstr("no such file")));
        folder.write("a.data", std::string(123, 'x'));
        EXPECT_THAT(errorReading(name, header),
                    AllOf(HasSubstr("a.data"), HasSubstr("123"), HasSubstr("280")));
    }
}

TEST_F(VolumeFiles, ATiltedDicomSeriesIsSheared) {
    writeDicom({dicomSlice(0), dicomSlice(1, 0.5), dicomSlice(2, 1), dicomSlice(3, 1.5)});
    const DatasetPtr data = readDataset({folder.path()});
    EXPECT_NEAR(at(data, {2.2, 5.1, 2.6}), valueAt({2.2, 5.1, 2.6}), 0.01);
    EXPECT_FALSE(data->probe(transformPoint(placement(), {2, 0.5, 2.6}), 0, 0));
    EXPECT_THAT(data->warnings, IsEmpty());
}

TEST_F(VolumeFiles, AnUnevenDicomSeriesKeepsEachSliceInItsPlace) {
    std::vector slices{dicomSlice(0), dicomSlice(1), dicomSlice(3.5), dicomSlice(4.5)};
    slices[2].intercept += 300;
    writeDicom(slices);
    const DatasetPtr data = readDataset({folder.path()});
    EXPECT_NEAR(at(data, {1, 1, 3.5}), valueAt({1, 1, 3.5}) + 300, 0.01);
    EXPECT_NEAR(at(data, {1, 1, 2.25}), valueAt({1, 1, 2.25}) + 150, 0.01);
    EXPECT_THAT(data->warnings, ElementsAre(HasSubstr("unevenly")));
}

TEST_F(VolumeFiles, MixedDicomSeriesAreAChoice) {
    std::vector slices{dicomSlice(0), dicomSlice(1), dicomSlice(2), dicomSlice(0), dicomSlice(1)};
    for (DicomSlice& slice : std::span(slices).last(2)) {
        slice.series = 7;
        slice.intercept += 5000;
    }
    writeDicom(slices);
    ASSERT_EQ(survey({folder.path()}).parts.size(), 2U);
    const DatasetPtr largest = readDataset({folder.path()});
    EXPECT_NEAR(at(largest, Vec3(1)), valueAt(Vec3(1)), 0.01);
    EXPECT_THAT(largest->warnings, ElementsAre(HasSubstr("scan <7>")));
    for (const std::string& source : {folder.path().string() + ":7", folder / "IM7-10"})
        EXPECT_NEAR(at(readDataset(Source::parse(source)), Vec3(1)), valueAt(Vec3(1)) + 5000, 0.01);
    EXPECT_EQ(
        withoutRepeatedSeries({{folder / "IM1-0"}, {folder / "IM1-10"}, {folder / "IM7-0"}}).size(),
        2U);
}

TEST_F(VolumeFiles, Jpeg2000DicomIsDecodedAndRefusedIfCutOff) {
    DicomSlice slice = dicomSlice(0);
    slice.pixels.resize(100 * slice.pixels.size());
    const std::string path = folder.write("a.dcm", dicomFile({slice}));
    compressAsJpeg2000(path);
    EXPECT_NEAR(at(readDataset({path}), {3, 2, 0}), valueAt({3, 2, 0}), 0.01);
    const std::string whole = readAll(path);
    EXPECT_THAT(errorReading("a.dcm", whole.substr(0, whole.size() - 30)), HasSubstr("cut off"));
}

TEST_F(VolumeFiles, HalfOfTheSizeOfANiftiHeaderIsNoHeader) {
    for (const char* bytes : {"\x5c\x01", "\x1c\x02"})
        EXPECT_THAT(errorReading("a.nii", bytes), HasSubstr("does not start with a NIfTI"));
}

TEST_F(VolumeFiles, RepeatedDicomPositionsAreTimeSteps) {
    std::vector slices{dicomSlice(0), dicomSlice(1), dicomSlice(0), dicomSlice(1)};
    for (DicomSlice& slice : std::span(slices).last(2)) {
        slice.instance += 100;
        slice.intercept += 7;
    }
    writeDicom(slices);
    EXPECT_NEAR(at(readDataset({folder.path()}), Vec3(1), 1), valueAt(Vec3(1)) + 7, 0.01);
}

TEST_F(VolumeFiles, AnHdf5DatasetIsPickedByPathAndItsLastIndexIsX) {
    const std::string path =
        writeHdf5(folder / "a.h5", {{"/big/scan", {4, 5, 7}, voxels(), {{"spacing", {2, 3, 4}}}},
                                    {"/small", {2, 2, 3}, std::vector<std::int16_t>(12, 8)}});
    EXPECT_EQ(survey({path}).parts.size(), 2U);
    EXPECT_EQ(runLucida({"probe", path + ":/big/scan", "--at", "12,3,0"}).out,
              fmt::format("{}\n", valueAt({6, 1, 0})));
    EXPECT_EQ(runLucida({"probe", path + ":small", "--at", "2,1,1"}).out, "8\n");
    EXPECT_THAT(runLucida({"info", path + ":/smal"}).err, HasSubstr("nearest is /small"));
}

TEST_F(VolumeFiles, RawFlagsDescribeAFileAndAWrongNameIsRefused) {
    const std::string path = folder.write("scan.xyz", "head" + swapped(bytesOf(voxels())));
    EXPECT_EQ(
        runLucida({"probe", path, "--raw-size", "7x5x4", "--raw-type", "int16", "--raw-endian",
                   "big", "--raw-offset", "4", "--raw-spacing", "2,1,1", "--at", "4,1,3"})
            .out,
        fmt::format("{}\n", valueAt({2, 1, 3})));
    EXPECT_EQ(runLucida({"info", path, "--raw-type", "int17"}).status, 2);
    EXPECT_THAT(errorReading("a_7x5x4_uint8.raw", bytesOf(voxels())),
                AllOf(HasSubstr("280"), HasSubstr("140")));
}

TEST_F(VolumeFiles, AHyperstacksPagesBecomeChannelsAndSlices) {
    const DatasetPtr data =
        readDataset({writeTiff(folder / "a.tif", voxels(),
                               {.description = "ImageJ=1\nimages=4\nchannels=2\nslices=2\n"})});
    ASSERT_EQ(data->fields.size(), 2U);
    EXPECT_THAT(data->probe({0, 0, 1}, 1, 0).value(), ElementsAre(valueAt({0, 0, 3})));
}

TEST_F(VolumeFiles, ColourSlicesKeepTheirTopRowFirstAndAGapIsReported) {
    const vtkNew<vtkImageData> image;
    image->SetDimensions(1, 2, 1);
    image->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
    std::copy_n("\1\2\3\4\5\6", 6, static_cast<char*>(image->GetScalarPointer()));
    const vtkNew<vtkPNGWriter> writer;
    writer->SetInputData(image);
    for (const char* name : {"s1.png", "s2.png", "s4.png"}) {
        writer->SetFileName((folder / name).c_str());
        writer->Write();
    }
    const DatasetPtr data = readDataset({folder.path()});
    EXPECT_EQ(data->fields[0].kind, ValueKind::Color);
    EXPECT_THAT(data->probe({0, 0, 2}, 0, 0).value(), ElementsAre(4, 5, 6));
    EXPECT_THAT(data->warnings, testing::Contains(HasSubstr("s4.png")));
    folder.write("s2.png", readAll(folder / "s1.png").substr(0, 50));
    EXPECT_THAT(errorOf([&] { readDataset({folder.path()}); }), HasSubstr("s2.png"));
}

TEST_F(VolumeFiles, SlcDecodesRunsAndRefusesOnesThatOverflow) {
    const std::string header = "11111\n3 2 1 8\n1 1 1\n1 1 1 1\n1 1 Xabc";
    using namespace std::string_literals;
    EXPECT_THAT(
        read("a.slc", header + "6 X\x04\x09\x82\x01\x02\0"s)->probe({2, 1, 0}, 0, 0).value(),
        ElementsAre(2));
    for (const std::string& rest : {""s, "6 X\x04\x09"s, "3 X\x7F\x09\0"s, "3 X\x02\x09\0"s})
        EXPECT_THAT(errorReading("a.slc", header + rest), HasSubstr("a.slc"));
}

TEST_F(VolumeFiles, ImpossibleSizesAreRefusedUnderAMemoryCap) {
    const auto replaced = [](std::string text, const std::string& from, const std::string& to) {
        return text.replace(text.find(from), from.size(), to);
    };
    std::vector<std::string> paths;
    for (const std::int16_t side : {1500, 30000}) { // Of which only the first could fit the cap.
        const std::string three = fmt::format("{0} {0} {1}", side, side / 3);
        const std::string name = std::to_string(side);
        std::string nifti = nifti1Header();
        nifti.replace(42, 6, bytesOf<std::int16_t>({side, side, std::int16_t(side / 3)}));
        const std::string tiff = readAll(writeTiff(folder / "small.tif", voxels(), {.mode = "wl"}));
        const auto tag = [](int number, int value) {
            return bytesOf<std::uint16_t>({std::uint16_t(number), 3, 1, 0, std::uint16_t(value)});
        };
        const auto word = [](int number, int value) {
            return bytesOf<std::uint16_t>(
                {0x28, std::uint16_t(number), 0x5355, 2, std::uint16_t(value)});
        };
        paths.insert(
            paths.end(),
            {folder.write(name + ".nii", nifti + "data"),
             folder.write(name + ".nii.gz", gzipped(nifti + "data")),
             folder.write(name + ".nrrd",
                          replaced(nrrdHeader(), "7 5 4", three) + "encoding: ascii\n\n1 2 3"),
             folder.write(name + ".mha",
                          replaced(metaHeader(), "7 5 4", three) + "ElementDataFile = LOCAL\ndata"),
             folder.write(
                 name + ".vtk",
                 "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS " +
                     three +
                     fmt::format("\nSPACING 1 1 1\nORIGIN 0 0 0\nPOINT_DATA {}\nSCALARS a "
                                 "double\nLOOKUP_TABLE default\n1 2\n",
                                 1LL * side * side * (side / 3))),
             folder.write(
                 name + ".vti",
                 fmt::format(
                     R"(<VTKFile type="ImageData"><ImageData WholeExtent="{0}"><Piece Extent="{0}"><PointData><DataArray type="Float64" Name="a" format="ascii">1 2</DataArray></PointData></Piece></ImageData></VTKFile>)",
                     fmt::format("1 {0} 1 {0} 1 {1}", side, side / 3))),
             folder.write(name + ".slc", "11111\n" + three + " 8\n1 1 1\n1 1 1 1\n0 0 X3 X"),
             folder.write(name + ".tif", replaced(replaced(tiff, tag(256, 7), tag(256, side)),
                                                  tag(257, 5), tag(257, side))),
             folder.write(name + "/a.dcm", replaced(replaced(dicomFile({dicomSlice(0)}),
                                                             word(0x10, 5), word(0x10, side)),
                                                    word(0x11, 7), word(0x11, side))),
             writeHdf5(folder / (name + ".h5"),
                       {{"/a", {side / 3U, unsigned(side), unsigned(side)}, {}}}),
             folder.write(fmt::format("a_{0}x{0}x{0}_uint8.raw", side), "data")});
    }
    for (const std::string& path : paths) {
        const Outcome outcome =
            runLucida({"info", path}, {.memoryCap = 4'000'000'000, .secondsCap = 20});
        EXPECT_EQ(outcome.status, 1) << path;
        EXPECT_THAT(outcome.err, testing::StartsWith("lucida: " + path + ": "));
        if (!sanitized) {
            EXPECT_LT(outcome.peakBytes, 4e8) << path;
        }
    }
}

} // namespace
} // namespace lucida::test
