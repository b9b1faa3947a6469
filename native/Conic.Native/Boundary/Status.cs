namespace Conic.Native;

/// <summary>The statuses of conic.h that a build can return. The loader returns the others.</summary>
internal enum Status
{
    Ok = 0,
    Argument = 1,
    Memory = 2,
    Io = 3,
    Data = 4,
    Unsupported = 5,
    State = 6,
    Cancelled = 9,
    Internal = 10,
}
