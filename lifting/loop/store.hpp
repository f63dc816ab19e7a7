// The checkpoint file. docs/long-runs.md gives its format.
#pragma once

#include <chrono>
#include <mutex>

#include "modular/image/image.hpp"

struct sqlite3;

namespace gbmod::detail {

/// Images by the digest of their task. Thread-safe. A failed write throws Error.
class ImageStore {
public:
    ImageStore(const std::string& path, std::string_view problem);
    ImageStore(const ImageStore&) = delete;
    ImageStore& operator=(const ImageStore&) = delete;
    ~ImageStore();

    std::vector<std::uint64_t> primes(const std::string& task);
    /// Nothing if it is damaged, and then it is removed.
    std::optional<Image> load(const std::string& task, std::uint64_t prime,
                              std::shared_ptr<const Layout> layout);
    /// It reaches the disk at once if it `took` long, and otherwise with the next ones.
    void save(const std::string& task, const Image& image, std::chrono::duration<double> took);
    /// Writes what is waiting, if it has waited that long.
    void commit(std::chrono::duration<double> waited = {});
    void forget(const std::string& task);

private:
    class Statement;

    void check_identity(const std::string& problem);
    void execute(const char* sql);
    [[noreturn]] void fail() const;

    std::string path_;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> database_;
    std::recursive_mutex mutex_;
    /// When the open transaction began.
    std::optional<std::chrono::steady_clock::time_point> begun_;
};

}  // namespace gbmod::detail
