namespace Mms.NUnit;

/// <summary>A verdict, and the text that a test shows for it.</summary>
internal sealed record Ruling(Verdict Verdict, string Evidence);
