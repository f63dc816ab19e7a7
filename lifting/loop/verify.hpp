// The loop that checks claims, part by part: here and on the workers, and past a checkpoint.
#pragma once

#include <chrono>
#include <set>

#include "lifting/exact/claims.hpp"
#include "lifting/stages/context.hpp"

namespace gbmod::detail {

class ImageStore;

/// The finished parts of one piece of a proof, in the checkpoint if there is one. Thread-safe.
class Ledger {
public:
    /// `name` gives bytes that determine what is proved. It is called only if there is a
    /// checkpoint.
    Ledger(Monitor& monitor, const std::function<std::string()>& name);

    /// Whether the file had it, or else `check` says that it holds. It is then recorded.
    bool holds(std::size_t part, const std::function<bool()>& check) const;

private:
    Monitor& monitor_;
    ImageStore* store_;
    std::string key_;
    std::set<std::uint64_t> stored_;
};

/// Whether so many claims about a polynomial of that degree hold. `name` is as for a Ledger.
bool each_holds(Context& context, const std::function<std::string()>& name, std::size_t count,
                std::int64_t degree, const std::function<bool(std::size_t)>& claim);

/// Exactly. With Claim::first_new, it may say no by bad luck.
bool all_hold(Context& context, const Claims& claims);

}  // namespace gbmod::detail
