using Conic.Kernels;

namespace Conic;

/// <summary>
/// Gives segments in batches as a bank's conic templates take them: as coordinates in its basis, or else as they are.
/// </summary>
/// <param name="bank">The bank, which is in use.</param>
/// <param name="segments">Whole segments.</param>
/// <param name="firstRow">The number of the first, for errors.</param>
/// <param name="projection">Threads that multiply by the basis, or null for this one.</param>
/// <param name="mostSegments">A limit on a batch.</param>
internal ref struct ProjectedBatches(
    ConicBank bank, ReadOnlySpan<float> segments, long firstRow, TiledProduct? projection = null,
    int mostSegments = int.MaxValue)
{
    private const int MostCoordinates = 240 * BasisFinder.MostRank;

    [ThreadStatic]
    private static float[]? _coordinates;

    private ReadOnlySpan<float> _rest = segments;

    /// <summary>The index of the batch's first segment.</summary>
    public int First { get; private set; }

    /// <summary>The number that errors give the batch's first segment.</summary>
    public readonly long FirstRow => firstRow + First;

    public int Count { get; private set; }

    public ReadOnlySpan<float> Current { get; private set; }

    /// <summary>The batch's part of results that hold so many for each segment.</summary>
    public readonly Span<T> Share<T>(Span<T> results, int each) => results.Slice(First * each, Count * each);

    public bool MoveNext()
    {
        if (_rest.IsEmpty)
            return false;

        First += Count;
        Count = Math.Min(_rest.Length / bank.Length, mostSegments);
        if (bank.Basis is not null)
            Count = Math.Min(Count, MostCoordinates / bank.Rank);
        ReadOnlySpan<float> batch = _rest[..(Count * bank.Length)];
        _rest = _rest[batch.Length..];
        Current = bank.Basis is null ? batch : Project(bank.Basis, batch);
        return true;
    }

    private readonly Span<float> Project(SingularBasis basis, ReadOnlySpan<float> batch)
    {
        Span<float> coordinates = (_coordinates ??= new float[MostCoordinates]).AsSpan(0, Count * basis.Rank);
        if (projection is null)
            basis.Project(batch, coordinates);
        else
            projection.Multiply(batch, coordinates);
        return Finite.FirstException<float>(coordinates) is >= 0 and var index
            ? throw bank.Refusal(batch, index / basis.Rank, FirstRow)
            : coordinates;
    }
}
