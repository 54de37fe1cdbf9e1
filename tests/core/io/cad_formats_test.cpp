// What STEP, IGES and BREP files become, and what happens when they are not in order.

#include "core/base/json.h"
#include "core/base/sanitizer.h"
#include "core/cad/cad_model.h"
#include "core/cad/picking.h"
#include "core/io/reader.h"
#include "core/scene/open_files.h"
#include "samples/samples.h"
#include "tests/support/cad_files.h"
#include "tests/support/matchers.h"
#include "tests/support/occt.h"
#include "tests/support/process.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

#include <nlohmann/json.hpp>

#include <future>
#include <regex>

namespace lucida::test {
namespace {

Json countsOf(const DatasetPtr& data) {
    Json counts;
    data->describe(counts);
    return counts;
}

const CadModel& modelOf(const DatasetPtr& data) {
    return dynamic_cast<const CadModel&>(*data);
}

class CadFormat : public testing::TestWithParam<std::string> {
protected:
    CadFormat() { writeBoredPlate(path, {10, 5}, 4); }

    void expectThePlate(const std::string& file) const {
        const DatasetPtr data = readDataset({file});
        EXPECT_THAT(data->warnings, IsEmpty());
        EXPECT_EQ(countsOf(data)["exactFaces"], 7);
        EXPECT_EQ(countsOf(data)["solids"], 1);
        EXPECT_TRUE(near(data->bounds().low, {-30, -20, 0}, 1e-6));
        EXPECT_TRUE(near(data->bounds().high, {30, 20, 8}, 1e-6));
    }

    TempFolder folder;
    std::string path = folder / ("plate" + GetParam());
};

TEST_P(CadFormat, GivesAnExactSolid) {
    expectThePlate(path);
}

TEST_P(CadFormat, OpensInAnyCaseEncodingAndLineEnding) {
    const std::string text = readAll(path);
    expectThePlate(folder.write("no extension", text));
    expectThePlate(
        folder.write("crlf" + GetParam(), std::regex_replace(text, std::regex("\n"), "  \r\n")));
    expectThePlate(folder.write("marked" + GetParam(), "\xEF\xBB\xBF" + text));
    std::string wide = "\xFF\xFE";
    for (const char c : text)
        wide += {c, '\0'};
    expectThePlate(folder.write("wide" + GetParam(), wide));
}

TEST_P(CadFormat, ACutOffFileIsAClearError) {
    const std::string text = readAll(path);
    for (const double share : {0.1, 0.5, 0.98}) {
        const std::string cut = folder.write(
            "cut" + GetParam(), text.substr(0, std::size_t(share * double(text.size()))));
        EXPECT_THAT(errorOf([&] { readDataset({cut}); }),
                    AllOf(HasSubstr(cut), HasSubstr("cut off")));
    }
}

TEST_P(CadFormat, DamageGivesAnErrorOrAModelThatCanBeDrawn) {
    Random random;
    Gpu gpu;
    for (int i = 0; i < (std::getenv("LUCIDA_TEST_THOROUGH") ? 300 : 15); ++i) {
        const std::string damaged =
            folder.write("damaged" + GetParam(), random.damaged(readAll(path)));
        DatasetPtr data;
        if (const std::string error = errorOf([&] { data = readDataset({damaged}); }); data) {
            EXPECT_EQ(draw(gpu, requestFor(sceneOf(data))).size.x, 64);
        } else {
            EXPECT_THAT(error, HasSubstr(damaged));
        }
    }
}

TEST_P(CadFormat, CanBeCancelled) {
    EXPECT_THROW(readDataset({path}, Progress([](double) { return false; })), Cancelled);
}

INSTANTIATE_TEST_SUITE_P(Files, CadFormat, testing::Values(".step", ".igs", ".brep"));

TEST(CadFiles, KeepTheirUnit) {
    const TempFolder folder;
    for (const auto& [name, unit] : {std::pair{"inches.stp", "INCH"}, {"inches.iges", "IN"}}) {
        writeBoredPlate(folder / name, {10, 5}, 4, unit);
        const DatasetPtr data = readDataset({folder / name});
        EXPECT_EQ(data->unit, "in") << name;
        EXPECT_TRUE(near(data->bounds().high, Vec3(30, 20, 8) / 25.4, 1e-6)) << name;
    }
}

TEST(CadFiles, TheColourOfAnInstanceWins) {
    const TempFolder folder;
    writeRecoloredPair(folder / "pair.stp");
    const DatasetPtr pair = readDataset({folder / "pair.stp"});
    ASSERT_EQ(pair->pieces.size(), 2);
    EXPECT_EQ(pair->pieces[1].name, "Peg");
    EXPECT_EQ(modelOf(pair->pieces[0].data).body(), modelOf(pair->pieces[1].data).body());
    Gpu gpu;
    const FrameRequest request = requestFor(sceneOf(pair, {"cad.shading=false"}), {128, 96});
    const LinearImage image = draw(gpu, request);
    EXPECT_TRUE(near(Vec3(pixelAt(image, request, {0, 0, 10})), {1, 0, 0}, 0.01));
    EXPECT_TRUE(near(Vec3(pixelAt(image, request, {30, 0, 10})), {0, 0, 1}, 0.01));
}

TEST(CadFiles, SeveralOpenAtOnce) {
    if (sanitized)
        GTEST_SKIP() << "a sanitizer's allocator, unlike glibc's, can stay locked across a fork";
    const TempFolder folder;
    std::vector<std::future<DatasetPtr>> opening;
    for (int i = 1; i <= 6; ++i)
        writeSphere(folder / (std::to_string(i) + ".stp"), Vec3(0), i);
    for (int i = 1; i <= 6; ++i)
        opening.push_back(std::async(std::launch::async, [&, i] {
            return readDataset({folder / (std::to_string(i) + ".stp")});
        }));
    for (int i = 1; i <= 6; ++i)
        EXPECT_TRUE(near(opening[i - 1].get()->bounds().high, Vec3(i), 1e-3));
    const Outcome outcome = runLucida({"info", "--json", folder / "1.stp", folder / "2.stp"});
    EXPECT_EQ(parseJson(outcome.out)[1]["kind"], "cad");
    EXPECT_EQ(outcome.err, "");
}

/// A tetrahedron in inches, used twice: where it is, and turned a quarter about z at an x of 5.
const char* const tessellatedPair = R"(ISO-10303-21;
HEADER; FILE_DESCRIPTION((''),'2;1'); FILE_NAME('','',(''),(''),'','',''); FILE_SCHEMA(('AP242')); ENDSEC;
DATA;
#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);
#3=(CONVERSION_BASED_UNIT('INCH',#2)LENGTH_UNIT()NAMED_UNIT(*));
#4=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#3))REPRESENTATION_CONTEXT('',''));
#5=COORDINATES_LIST('',4,((0.,0.,0.),(2.,0.,0.),(0.,1.,0.),(0.,0.,1.)));
#6=TRIANGULATED_FACE('',#5,3,(),$,(),((1,3,2)));
#7=COMPLEX_TRIANGULATED_FACE('',#5,4,(),$,(4,1,2,3),(),((1,2,3,4,2)));
#8=TESSELLATED_SOLID('',(#6,#7),$);
#9=TESSELLATED_SHAPE_REPRESENTATION('',(#8),#4);
#10=PRODUCT('t','Tooth','',()); #11=PRODUCT_DEFINITION_FORMATION('','',#10);
#12=PRODUCT_DEFINITION('','',#11,$); #13=PRODUCT_DEFINITION_SHAPE('','',#12);
#14=SHAPE_DEFINITION_REPRESENTATION(#13,#9);
#20=PRODUCT('j','Jaw','',()); #21=PRODUCT_DEFINITION_FORMATION('','',#20);
#22=PRODUCT_DEFINITION('','',#21,$); #23=PRODUCT_DEFINITION_SHAPE('','',#22);
#24=SHAPE_REPRESENTATION('',(#31,#34),#4); #25=SHAPE_DEFINITION_REPRESENTATION(#23,#24);
#30=CARTESIAN_POINT('',(0.,0.,0.)); #31=AXIS2_PLACEMENT_3D('',#30,$,$);
#32=CARTESIAN_POINT('',(5.,0.,0.)); #33=DIRECTION('',(0.,1.,0.)); #34=AXIS2_PLACEMENT_3D('',#32,$,#33);
#40=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#22,#12,$);
#41=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','','',#22,#12,$); #42=PRODUCT_DEFINITION_SHAPE('','',#41);
#43=ITEM_DEFINED_TRANSFORMATION('','',#31,#34);
#44=(REPRESENTATION_RELATIONSHIP('','',#9,#24)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#43)SHAPE_REPRESENTATION_RELATIONSHIP());
#45=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#44,#42);
#50=COLOUR_RGB('',0.,1.,0.); #51=FILL_AREA_STYLE_COLOUR('',#50); #52=STYLED_ITEM('',(#51),#8);
ENDSEC;
END-ISO-10303-21;
)";

TEST(CadFiles, ARecordThatCrashesOpenCascadesParserIsAnError) {
    const TempFolder folder;
    const char* const text = R"(ISO-10303-21;
HEADER; FILE_DESCRIPTION((''),'2;1'); FILE_NAME('','',(''),(''),'','',''); FILE_SCHEMA(('AP242')); ENDSEC;
DATA;
#7=COMPLEX_TRIANGULATED_FACE('',#5,4,(),$,(4,1A ,((1,2,3,4,2)));
#8=TESSELLATED_SOLID('',(#6,#7),$);
#45=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#44,#42);
#45=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#44,#42);
ENDSEC;
END-ISO-10303-21;
)";
    EXPECT_THAT(errorOf([&] { readDataset({folder.write("jaw.stp", text)}); }),
                HasSubstr("jaw.stp: it is damaged"));
}

TEST(CadFiles, ATessellatedAssemblyKeepsItsTree) {
    const TempFolder folder;
    const DatasetPtr jaw = readDataset({folder.write("jaw.stp", tessellatedPair)});
    ASSERT_EQ(jaw->pieces.size(), 2);
    EXPECT_EQ(jaw->pieces[1].name, "Tooth");
    EXPECT_EQ(jaw->unit, "in");
    EXPECT_TRUE(near(jaw->bounds().high, {5, 2, 1}));
    EXPECT_EQ(countsOf(jaw)["faces"], 4);
    EXPECT_EQ(countsOf(jaw)["exactFaces"], 0);
    EXPECT_THAT(jaw->warnings, ElementsAre(HasSubstr("only triangles")));
    const CadModel& tooth = modelOf(jaw->pieces[0].data);
    EXPECT_EQ(tooth.color, Vec4(0, 1, 0, 1));
    EXPECT_TRUE(tooth.body()->hidesItsInside());
    EXPECT_NEAR(areaOf(tooth.body()->faces()[1]), 1 + 0.5 + 1.5, 1e-9);

    const std::string looped =
        std::regex_replace(tessellatedPair, std::regex("#40="),
                           "#39=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#12,#12,$);#40=");
    EXPECT_THAT(errorOf([&] { readDataset({folder.write("loop.stp", looped)}); }),
                HasSubstr("nested"));
}

TEST(CadFiles, ReferredFilesAreFoundInAnyCaseAndMissedAloud) {
    SKIP_WITHOUT_REAL_DATA();
    const TempFolder folder;
    for (const auto& entry : std::filesystem::directory_iterator(cadFile("s1-c5-214")))
        folder.write(entry.path().filename() == "TAIL.stp" ? "tail.STP"
                                                           : entry.path().filename().string(),
                     readAll(entry));
    const DatasetPtr whole = readDataset({folder / "s1-c5-214.stp"});
    EXPECT_EQ(countsOf(whole)["parts"], 11);
    EXPECT_THAT(whole->warnings, IsEmpty());

    std::filesystem::remove(folder / "HEAD_BACK.stp");
    folder.write("HEAD_FRONT.stp", readAll(folder / "HEAD_FRONT.stp").substr(0, 5000));
    const DatasetPtr headless = readDataset({folder / "s1-c5-214.stp"});
    EXPECT_EQ(countsOf(headless)["parts"], 9);
    EXPECT_THAT(headless->warnings,
                testing::UnorderedElementsAre(HasSubstr("\"HEAD_BACK.stp\", which is missing"),
                                              HasSubstr("\"HEAD_FRONT.stp\", but it is cut off")));
}

TEST(CadFiles, OneAssemblyIsTheSameFromStepAndIges) {
    SKIP_WITHOUT_REAL_DATA();
    const DatasetPtr step = readDataset({cadFile("as1_pe_203.stp")});
    const DatasetPtr iges = readDataset({cadFile("as1_pe_203.igs")});
    for (const DatasetPtr& data : {step, iges}) {
        EXPECT_EQ(countsOf(data)["solids"], 18);
        EXPECT_EQ(countsOf(data)["exactFaces"], 160);
    }
    std::set<const Body*> solids;
    std::set<std::string> names;
    for (const PlacedNode& placed : sceneOf(step).nodes()) {
        names.insert(placed.node->name);
        if (const Body* body =
                placed.node->data ? modelOf(placed.node->data).body().get() : nullptr;
            body && body->isClosed())
            solids.insert(body);
    }
    EXPECT_EQ(solids.size(), 5);
    EXPECT_THAT(names, testing::IsSupersetOf({"PLATE", "L-BRACKET", "NUT", "BOLT", "ROD"}));
}

} // namespace
} // namespace lucida::test
