namespace Conic.Kernels;

/// <summary>
/// Work that a <see cref="WorkerPool"/> shares out. Its arguments live in the object, so a call allocates nothing.
/// </summary>
internal interface IParallelWork
{
    /// <summary>Does one worker's share. Workers are numbered from 0.</summary>
    void Run(int worker);
}
