namespace Conic.Kernels;

/// <summary>Templates whose products with segments can be had for some rows at a time, from many threads.</summary>
internal interface IRowProduct : IDisposable
{
    int Rows { get; }

    int Length { get; }

    /// <summary>A range starts at a multiple of this power of two, and ends at another or at the last row.</summary>
    int RowGrain { get; }

    /// <summary>products[s·stride + m] = Σⱼ segments[s·Length + j]·templates[rows.First + m, j].</summary>
    void Multiply(RowRange rows, ReadOnlySpan<float> segments, Span<float> products, int stride);
}
