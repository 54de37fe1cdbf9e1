// The real CAD files that tests go through.
#pragma once

#include "tests/support/files.h"

namespace lucida::test {

/// Below the real data or, in "occ/" and "step/", among those of Debian's occt-misc.
inline std::string cadFile(const std::string& name) {
    return name.starts_with("occ/") || name.starts_with("step/")
               ? "/usr/share/opencascade/data/" + name
               : realData("cad/" + name);
}

inline std::vector<std::string> exactCadFiles() {
    return {"as1-oc-214.stp",
            "as1_pe_203.igs",
            "as1_pe_203.stp",
            "bearing.iges",
            "framework_case.stp",
            "hammer.iges",
            "linkrods.step",
            "nist_ctc_01_asme1_ap242-e1.stp",
            "nist_ctc_02_asme1_rc.stp",
            "s1-c5-214/s1-c5-214.stp",
            "usb_c_632723300011.stp",
            "step/screw.step",
            "occ/Axis_of_bearing.brep",
            "occ/Ball.brep",
            "occ/Bottom.brep",
            "occ/CrankArm.brep",
            "occ/Motor-c.brep",
            "occ/Propeller.rle",
            "occ/Pump_Nut.brep",
            "occ/bottle.brep",
            "occ/fuse.brep",
            "occ/shell1.brep",
            "occ/wing.brep"};
}

} // namespace lucida::test
