using Conic.Kernels;

namespace Conic;

/// <summary>Evaluates a segment against a bank's templates on demand. The bank must be in use.</summary>
internal readonly ref struct BankMembers(ConicBank bank, HalfSums? halves, ReadOnlySpan<float> segment)
    : IMemberStatistics
{
    private readonly ReadOnlySpan<float> _segment = segment;

    public float Of(int template) => InnerProduct.Real(_segment, bank.Template(template));

    public float OfHalf(int group, int start, int count) =>
        InnerProduct.Real(_segment, halves!.Of(group, start, count));
}
