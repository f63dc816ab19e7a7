// gbmod on a cluster. Rank 0 is the program, and the other ranks are its workers.
#include <mpi.h>

#include <chrono>
#include <iostream>
#include <thread>

#include <gbmod/error.hpp>

#include "bindings/commands/failure.hpp"
#include "tools/program/entry.hpp"

namespace gbmod::program {
namespace {

/// A message goes in parts, as MPI counts in int. Each but the last has the tag `more`.
enum Tag { more, complete, failed, dismissed };
constexpr std::size_t longest_part = 1U << 28U;

/// Messages for any number of threads. It polls and sleeps, where MPI's own waiting would spin on a
/// core that could compute.
class Post {
public:
    void send(int rank, std::string_view message, Tag tag) {
        do {
            const std::string_view part = message.substr(0, longest_part);
            message.remove_prefix(part.size());
            transfer([&](MPI_Request* request) {
                MPI_Isend(part.data(), static_cast<int>(part.size()), MPI_CHAR, rank,
                          message.empty() ? tag : more, MPI_COMM_WORLD, request);
            });
        } while (!message.empty());
    }

    std::pair<std::string, int> receive(int rank) {
        std::string message;
        MPI_Status status{};
        do {
            int size = 0;
            await([&](int* found) {
                MPI_Iprobe(rank, MPI_ANY_TAG, MPI_COMM_WORLD, found, &status);
                if (*found != 0) {
                    MPI_Get_count(&status, MPI_CHAR, &size);
                }
            });
            const std::size_t start = message.size();
            message.resize(start + static_cast<std::size_t>(size));
            transfer([&](MPI_Request* request) {
                MPI_Irecv(&message[start], size, MPI_CHAR, rank, status.MPI_TAG, MPI_COMM_WORLD,
                          request);
            });
        } while (status.MPI_TAG == more);
        return {std::move(message), status.MPI_TAG};
    }

private:
    template <class Test>
    void await(Test test) {
        const auto start = std::chrono::steady_clock::now();
        for (int ready = 0; ready == 0;) {
            {
                const std::lock_guard lock(mutex_);
                test(&ready);
            }
            // A wait is then at most a few percent longer than it need be.
            const auto pause = (std::chrono::steady_clock::now() - start) / 32;
            std::this_thread::sleep_for(std::min<std::chrono::nanoseconds>(
                ready != 0 ? std::chrono::nanoseconds() : pause, std::chrono::milliseconds(5)));
        }
    }

    template <class Start>
    void transfer(Start start) {
        MPI_Request request{};
        {
            const std::lock_guard lock(mutex_);
            start(&request);
        }
        await([&](int* done) { MPI_Test(&request, done, MPI_STATUS_IGNORE); });
    }

    std::mutex mutex_;
};

class Ranks final : public Workers {
public:
    explicit Ranks(int count) : count_(count) {}

    [[nodiscard]] std::size_t size() const override { return static_cast<std::size_t>(count_ - 1); }

    std::string ask(std::size_t worker, std::string_view request) override {
        const int rank = static_cast<int>(worker) + 1;
        post_.send(rank, request, complete);
        auto [answer, tag] = post_.receive(rank);
        if (tag == failed) {
            throw Error("rank " + std::to_string(rank) + " failed: " + answer);
        }
        return std::move(answer);
    }

    void dismiss() {
        for (int rank = 1; rank < count_; ++rank) {
            post_.send(rank, {}, dismissed);
        }
    }

private:
    int count_;
    Post post_;
};

void serve() {
    Post post;
    Worker worker;
    for (auto message = post.receive(0); message.second != dismissed; message = post.receive(0)) {
        try {
            post.send(0, worker.answer(message.first), complete);
        } catch (const std::exception& error) {
            post.send(0, table::describe_failure(error), failed);
        }
    }
}

}  // namespace
}  // namespace gbmod::program

int main(int argc, char** argv) {
    using namespace gbmod::program;
    int support = 0;
    int rank = 0;
    int count = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &support);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    int code = 0;
    if (support < MPI_THREAD_SERIALIZED) {
        std::cerr << "gbmod: this MPI cannot be called from threads\n";
        code = 4;
    } else if (rank == 0) {
        const auto ranks = std::make_shared<Ranks>(count);
        code = run_program(argc, argv, ranks);
        ranks->dismiss();
    } else {
        serve();
    }
    MPI_Finalize();
    return code;
}
