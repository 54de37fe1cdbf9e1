#include "app/cluster/module/mpi_module.h"

#include <mpi.h>

#include <chrono>
#include <thread>

namespace lucida {
namespace {

/// A call that fails ends the whole job, as MPI has it by default. Messages are below 2 GiB.
class MpiTeam final : public Team {
public:
    MpiTeam() {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        MPI_Comm_size(MPI_COMM_WORLD, &size_);
    }

    int rank() const override { return rank_; }
    int size() const override { return size_; }

    std::string broadcast(std::string bytes) override {
        barrier();
        auto count = int(bytes.size());
        MPI_Bcast(&count, 1, MPI_INT, 0, MPI_COMM_WORLD);
        bytes.resize(count);
        MPI_Bcast(bytes.data(), count, MPI_BYTE, 0, MPI_COMM_WORLD);
        return bytes;
    }

    std::vector<std::string> gather(std::string bytes) override {
        barrier();
        if (!leads()) {
            MPI_Send(bytes.data(), int(bytes.size()), MPI_BYTE, 0, 0, MPI_COMM_WORLD);
            return {};
        }
        std::vector<std::string> all = Team::gather(std::move(bytes));
        for (int from = 1; from < size_; ++from) {
            MPI_Status status;
            MPI_Probe(from, 0, MPI_COMM_WORLD, &status);
            int count = 0;
            MPI_Get_count(&status, MPI_BYTE, &count);
            MPI_Recv(all.emplace_back(count, '\0').data(), count, MPI_BYTE, from, 0, MPI_COMM_WORLD,
                     MPI_STATUS_IGNORE);
        }
        return all;
    }

    /// MPI's own waits spin, which would take a core from a software driver. So every long wait is
    /// this one, which sleeps for a tenth of what it has waited so far.
    void barrier() override {
        using namespace std::chrono;
        MPI_Request request = MPI_REQUEST_NULL;
        MPI_Ibarrier(MPI_COMM_WORLD, &request);
        const auto start = steady_clock::now();
        for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0;)
            std::this_thread::sleep_for(
                std::min<steady_clock::duration>((steady_clock::now() - start) / 10, 10ms));
    }

    void leave() override {
        barrier();
        MPI_Finalize();
    }

private:
    int rank_ = 0;
    int size_ = 1;
};

} // namespace
} // namespace lucida

extern "C" const lucida::MpiModule lucidaMpiModule{
    []() -> lucida::Team* { return new lucida::MpiTeam; }};
