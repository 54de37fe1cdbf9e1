// Works out which of a volume's values reach the eye, each time a 3D picture comes to rest.
#pragma once

#include "widgets/workbench.h"

#include <thread>

namespace lucida {

struct Visibility {
    Range values{};
    std::vector<double>
        shares{}; ///< Of the picture's light, in equal parts of `values`. May be empty.
};

class VisibilityWatch : public QObject {
    Q_OBJECT

public:
    explicit VisibilityWatch(Workbench& workbench);

    void setEnabled(bool enabled);

Q_SIGNALS:
    void found(const lucida::Visibility& visibility);

private:
    void start();

    Document& document_;
    bool enabled_ = true;
    std::optional<Camera> camera_;
    double aspect_ = 1;
    int started_ = 0;
    /// Nobody waits for it, so it shows no progress, and the next picture cancels it.
    std::jthread worker_;
};

} // namespace lucida
