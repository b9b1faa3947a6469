using System.Runtime.InteropServices;
using Conic;
using Conic.Cli;

// The handlers do not cancel the signal, so the process still ends at once, with the status that a shell expects.
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => AtomicFile.DeleteUnfinished());
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => AtomicFile.DeleteUnfinished());
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => AtomicFile.DeleteUnfinished());

return CommandLine.Run(args, Terminal.OfProcess());
