// For runs that take hours: keeping the images at each prime, and sharing them out. Both are given
// to the modular engine in its EngineOptions.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include <gbmod/error.hpp>

namespace gbmod {

namespace detail {
class ImageStore;
struct LongRuns;
struct WorkerState;
}  // namespace detail

/// An SQLite file of finished images and parts of proofs. An engine adds to it as it goes, and
/// computes none again that it finds there. Any number of computations can share one.
class Checkpoint {
public:
    /// Opens or creates the file. `problem` is any text that tells this work from other work.
    /// Throws InputError, and changes nothing, if the file was made for another or is no
    /// checkpoint.
    ///
    /// A damaged file is kept under another name, and replaced by what can be read of it. No
    /// failure to write ends a computation. `note` is told of both, from any thread.
    Checkpoint(const std::string& path, std::string_view problem, NoteHandler note = {});
    ~Checkpoint();

private:
    friend struct detail::LongRuns;
    std::unique_ptr<detail::ImageStore> store_;
};

/// Other processes that compute images, each with a Worker of the same release. Derive from this to
/// say how they are reached.
class Workers {
public:
    virtual ~Workers() = default;

    /// How many there are. ask() counts them from 0.
    [[nodiscard]] virtual std::size_t size() const = 0;
    /// Hands the request to that worker's answer(), and waits for the result. It is called from
    /// many threads, but from one at a time for each worker. An exception ends the computation.
    virtual std::string ask(std::size_t worker, std::string_view request) = 0;

private:
    friend struct detail::LongRuns;
    std::atomic<bool> in_use_ = false;
};

/// The far end of Workers::ask. It trusts the requests.
class Worker {
public:
    Worker();
    ~Worker();

    /// Does the work that a request names, and returns the bytes for ask() to return.
    std::string answer(std::string_view request);

private:
    std::unique_ptr<detail::WorkerState> state_;
};

}  // namespace gbmod
