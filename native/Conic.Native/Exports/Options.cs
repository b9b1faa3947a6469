namespace Conic.Native;

/// <summary>
/// The functions of conic.h, where they are documented: conic_bank_save is <see cref="BankSave"/>. Their generated
/// entry points name the arguments, turn a returned object into a handle, and turn exceptions into statuses.
/// </summary>
internal static partial class Exports
{
    public static Options OptionsCreate() => new();

    public static void OptionsSetNumber(Handle<Options> options, Text name, double value) =>
        options.Target.Set(name, value);

    public static void OptionsSetText(Handle<Options> options, Text name, Text value) =>
        options.Target.Set(name, value);

    public static void OptionsGetNumber(Handle<Options> options, Text name, Pointer<double> value) =>
        value.Value = Options.Of(options).GetNumber(name) ?? double.NaN;

    public static void OptionsGetText(Handle<Options> options, Text name, Integer capacity, Pointer<byte> value) =>
        Text.Copy(Options.Of(options).GetText(name) ?? "", capacity, value);
}
