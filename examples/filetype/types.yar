// Kinds of file, told by their structure and not by their names.

rule PNG : image {
	meta:
		mime = "image/png"
	strings:
		$header = { 89 50 4E 47 0D 0A 1A 0A [4] 49 48 44 52 }
		$end = "IEND"
	condition:
		$header at 0 and $end at filesize - 8
}

rule WAV : audio {
	meta:
		mime = "audio/wav"
	strings:
		$riff = { 52 49 46 46 ?? ?? ?? ?? 57 41 56 45 }
	condition:
		$riff at 0 and uint32(4) + 8 == filesize
}

rule WindowsProgram : program {
	meta:
		mime = "application/vnd.microsoft.portable-executable"
	strings:
		$signature = "PE\x00\x00"
	condition:
		uint16be(0) == 0x4D5A and $signature at uint32(0x3C)
}

private rule Zip {
	condition:
		filesize >= 22 and uint32be(0) == 0x504B0304
}

rule JavaArchive : archive program {
	meta:
		mime = "application/java-archive"
	strings:
		$manifest = "META-INF/MANIFEST.MF"
	condition:
		Zip and #manifest >= 2 // before its data, and in the directory
}

rule Mailbox : text {
	meta:
		mime = "application/mbox"
	strings:
		$from = "From "
		$next = "\n\nFrom "
		$subject = "\nSubject: " nocase
	condition:
		$from at 0 and #subject > #next \ 2
}
