namespace Conic;

/// <summary>How a bank stores its conic templates. The arithmetic is in single precision either way.</summary>
public enum TemplateStorage
{
    /// <summary>Single precision.</summary>
    Bits32 = 0,

    /// <summary>
    /// 16-bit integers with a scale for each conic template. A few segments at a time are evaluated up to twice as
    /// fast, and a typical template loses about a billionth of its signal-to-noise ratio.
    /// </summary>
    Bits16 = 1,
}
