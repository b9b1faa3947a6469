using System.Runtime.ExceptionServices;

namespace Conic.Kernels;

/// <summary>Threads that wait for work, with the caller as worker 0. Serves one caller at a time.</summary>
/// <remarks>The shared thread pool would allocate for each call, and might be busy with its host's work.</remarks>
internal sealed class WorkerPool : IDisposable
{
    private readonly Crew _crew;

    /// <summary>Starts one thread fewer than <paramref name="threads"/>.</summary>
    public WorkerPool(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        Threads = threads;
        _crew = new Crew(threads - 1);
    }

    // The threads hold the crew and not the pool, so a pool that is forgotten is collected, and ends them.
    ~WorkerPool() => _crew?.Dismiss();

    public int Threads { get; }

    /// <summary>Runs every worker's share, waits for all of them, and rethrows the first failure.</summary>
    public void Run(IParallelWork work)
    {
        ObjectDisposedException.ThrowIf(_crew.IsDismissed, this);
        if (Threads == 1)
            work.Run(0);
        else
            _crew.Run(work);
        GC.KeepAlive(this);
    }

    public void Dispose()
    {
        _crew.Dismiss();
        GC.SuppressFinalize(this);
    }

    private sealed class Crew
    {
        // About as long as waking a thread takes, so that calls in quick succession never pay for it.
        private const int Spins = 2000;

        private readonly object _signal = new();
        private readonly int _size;
        private IParallelWork? _work;
        private ExceptionDispatchInfo? _failure;
        private int _round, _finished;

        public Crew(int size)
        {
            _size = size;
            try
            {
                for (int worker = 1; worker <= size; worker++)
                    new Thread(Serve) { IsBackground = true, Name = "Conic worker" }.UnsafeStart(worker);
            }
            catch
            {
                Dismiss();
                throw;
            }
        }

        public bool IsDismissed { get; private set; }

        public void Run(IParallelWork work)
        {
            (_work, _failure, _finished) = (work, null, 0);
            Advance(ref _round);
            Attempt(0);
            Await(ref _finished, _size);
            _work = null;
            _failure?.Throw();
        }

        public void Dismiss()
        {
            if (IsDismissed)
                return;
            IsDismissed = true;
            Advance(ref _round);
        }

        private void Serve(object? worker)
        {
            for (int round = 1; ; round++)
            {
                Await(ref _round, round);
                if (IsDismissed)
                    return;
                Attempt((int)worker!);
                Advance(ref _finished);
            }
        }

        private void Attempt(int worker)
        {
            try
            {
                _work!.Run(worker);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        private void Advance(ref int counter)
        {
            lock (_signal)
            {
                Interlocked.Increment(ref counter);
                Monitor.PulseAll(_signal);
            }
        }

        /// <summary>Waits until a counter, which may wrap around, has reached a value.</summary>
        private void Await(ref int counter, int value)
        {
            for (int spin = 0; spin < Spins; spin++)
            {
                if (Volatile.Read(ref counter) - value >= 0)
                    return;
                Thread.SpinWait(1);
            }

            lock (_signal)
            {
                while (counter - value < 0)
                    Monitor.Wait(_signal);
            }
        }
    }
}
