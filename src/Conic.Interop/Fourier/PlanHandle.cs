using System.Runtime.InteropServices;

namespace Conic.Interop;

/// <summary>Owns a native library's plan, and destroys it on disposal or finalization.</summary>
internal sealed class PlanHandle : SafeHandle
{
    private readonly Action<nint> _destroy;

    public PlanHandle(nint plan, Action<nint> destroy)
        : base(0, ownsHandle: true) => (handle, _destroy) = (plan, destroy);

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        _destroy(handle);
        return true;
    }
}
