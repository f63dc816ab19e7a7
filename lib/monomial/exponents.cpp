#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

MonomialList::MonomialList(std::shared_ptr<const MonomialList> source,
                           std::vector<std::uint32_t> positions)
    : width_(source->width_), size_(positions.size()) {
    const Exponent* const exponents = source->exponents_.data();
    shared_ =
        std::make_shared<const Shared>(Shared{std::move(source), exponents, std::move(positions)});
}

MonomialList MonomialList::at(std::vector<std::uint32_t> positions) const {
    if (shared_) {
        for (std::uint32_t& position : positions) {
            position = shared_->positions[position];
        }
        return {shared_->source, std::move(positions)};
    }
    MonomialList part(width_);
    part.reserve(positions.size());
    for (const std::uint32_t position : positions) {
        part.push_back((*this)[position]);
    }
    return part;
}

bool MonomialList::operator==(const MonomialList& other) const {
    if (width_ != other.width_ || size_ != other.size_) {
        return false;
    }
    for (std::size_t i = 0; i < size_ && (!shared_ || shared_ != other.shared_); ++i) {
        if (!std::ranges::equal((*this)[i], other[i])) {
            return false;
        }
    }
    return true;
}

void MonomialList::stop_sharing() {
    exponents_.reserve(size_ * width_);
    for (std::size_t i = 0; i < size_; ++i) {
        exponents_.insert(exponents_.end(), (*this)[i].begin(), (*this)[i].end());
    }
    shared_.reset();
}

}  // namespace gbmod::detail
