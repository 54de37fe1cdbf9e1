#include "core/optics/sensor.h"

namespace lucida {

const std::vector<Sensor>& sensors() {
    static const std::vector<Sensor> all{{"phone", {7.6, 5.7}, 1.9},
                                         {"one-inch", {13.2, 8.8}, 2.4},
                                         {"four-thirds", {17.3, 13}, 3.3},
                                         {"aps-c", {23.6, 15.7}, 3.9},
                                         {},
                                         {"medium-format", {53.4, 40}, 6}};
    return all;
}

} // namespace lucida
