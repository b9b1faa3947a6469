using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic;

/// <summary>A bank with the threads and the back end that multiply by it, for an evaluator or a detector.</summary>
/// <remarks>Work is done during a <see cref="Turn"/>: cut segments into batches, then evaluate or rank each.</remarks>
internal sealed class ThreadedBank : IDisposable
{
    private readonly ConicBank _bank;
    private readonly Products _products;
    private readonly Lifetime _lifetime;
    private int _callers;

    /// <summary>Starts the threads, for options without a fault. Errors name the type of the owner.</summary>
    public ThreadedBank(ConicBank bank, EvaluatorOptions options, Type owner)
    {
        using Lifetime.Use use = bank.Use();
        (_bank, _products) = (bank, new Products(bank, options));
        _lifetime = new Lifetime(_products, owner);
    }

    public bool IsDisposed => _lifetime.HasEnded;

    public Turn TakeTurn() => new(this);

    public ProjectedBatches Batches(ReadOnlySpan<float> segments, long firstRow, int mostSegments = int.MaxValue) =>
        new(_bank, segments, firstRow, _products.Projection, mostSegments);

    /// <summary>Writes every X_m of a batch. Errors number its segments from the given row.</summary>
    public void Evaluate(ReadOnlySpan<float> batch, Span<float> statistics, long firstRow)
    {
        _products.Conics.Multiply(batch, statistics);
        _bank.Inner.RequireFinite(batch, statistics, firstRow);
    }

    /// <summary>Fills each segment's places with its loudest weighted X_m above a threshold.</summary>
    public void Rank(
        ReadOnlySpan<float> batch, Span<LoudGroup> loudest, int places, float[] weights, double threshold,
        long firstRow)
    {
        Span<LoudRow> rankings = MemoryMarshal.Cast<LoudGroup, LoudRow>(loudest);
        if (_products.Conics.Rank(batch, weights, threshold, places, rankings) is >= 0 and var spoiled)
            throw _bank.Inner.Refusal(batch, spoiled, firstRow);
    }

    /// <summary>Ends the threads, as soon as any turn has ended.</summary>
    public void Dispose() => _lifetime.End();

    /// <summary>Keeps the threads and the bank alive, and refuses a second caller, who would share scratch.</summary>
    public readonly ref struct Turn
    {
        private readonly ThreadedBank _owner;
        private readonly Lifetime.Use _threads, _bank;

        public Turn(ThreadedBank owner)
        {
            _owner = owner;
            _threads = owner._lifetime.Begin();
            try
            {
                _bank = owner._bank.Use();
            }
            catch
            {
                _threads.Dispose();
                throw;
            }

            if (Interlocked.Exchange(ref owner._callers, 1) == 0)
                return;
            Release();
            throw new InvalidOperationException(
                "An evaluator or a detector serves one caller at a time. Give each thread its own.");
        }

        public void Dispose()
        {
            Volatile.Write(ref _owner._callers, 0);
            Release();
        }

        private void Release()
        {
            _bank.Dispose();
            _threads.Dispose();
        }
    }

    private sealed class Products : IDisposable
    {
        public Products(ConicBank bank, EvaluatorOptions options)
        {
            Conics = options.Blas == BlasBackend.Mkl
                ? new(new MklTemplates(bank.ConicTemplates), options.Threads, ownsTemplates: true)
                : new(bank.ConicTemplates, options.Threads, ownsTemplates: false);
            try
            {
                Projection = bank.Basis is { } basis ? new(basis.Vectors, options.Threads, ownsTemplates: false) : null;
            }
            catch
            {
                Conics.Dispose();
                throw;
            }
        }

        public TiledProduct Conics { get; }

        public TiledProduct? Projection { get; }

        public void Dispose()
        {
            Conics.Dispose();
            Projection?.Dispose();
        }
    }
}
