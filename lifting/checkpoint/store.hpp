// The checkpoint file. docs/long-runs.md gives its format.
#pragma once

#include <chrono>
#include <mutex>

#include "modular/image/image.hpp"

struct sqlite3;

namespace gbmod::detail {

/// Images by the digest of their task. Thread-safe. What cannot be written waits in memory for
/// another try.
class ImageStore {
public:
    ImageStore(const std::string& path, std::string_view problem, NoteHandler note);
    ImageStore(const ImageStore&) = delete;
    ImageStore& operator=(const ImageStore&) = delete;
    ~ImageStore();

    /// Whether a release up to 0.3 began it, and it has images.
    bool predates_interpolation();
    std::vector<std::uint64_t> primes(const std::string& task);
    /// Nothing if it is damaged, and then it is removed.
    std::optional<Image> load(const std::string& task, std::uint64_t prime,
                              std::shared_ptr<const Layout> layout);
    /// It reaches the disk at once if it `took` long, and otherwise with the next ones.
    void save(const std::string& task, const Image& image, std::chrono::duration<double> took);
    /// The same for a row that is no image.
    std::optional<std::string> load_bytes(const std::string& task, std::uint64_t number);
    void save_bytes(const std::string& task, std::uint64_t number, std::string bytes,
                    std::chrono::duration<double> took = {});
    /// Writes what is waiting, if it has waited that long.
    void commit(std::chrono::duration<double> waited = {});
    void forget(const std::string& task);

private:
    using Clock = std::chrono::steady_clock;
    struct Row {
        std::string task;
        std::uint64_t prime;
        std::string checksum;
        std::string residues;
    };
    enum class Condition { sound, damaged, unrecognised, unreadable };

    /// These say whether they succeeded.
    bool open(const std::string& name);
    bool create();
    bool insert(const Row& row);
    bool execute(const char* sql);

    /// Throws InputError for a sound file that is not this problem's.
    Condition examine();
    void refuse_if_another(std::string_view digest) const;
    /// Gives each row that has its checksum to `keep`. Says whether it found a checkpoint's rows.
    bool read_damaged(const std::function<void(const Row&)>& keep) const;
    void salvage();
    void note(const std::string& text) const;

    std::string path_;
    /// SQLite gives some names, such as ":memory:", a meaning, and never this form of them.
    std::string name_;
    std::string problem_;
    NoteHandler note_;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> database_;
    std::recursive_mutex mutex_;
    std::vector<Row> waiting_;
    std::size_t waiting_bytes_ = 0;
    Clock::time_point waiting_since_;
    /// Set while writes fail.
    std::optional<Clock::time_point> next_try_;
};

}  // namespace gbmod::detail
