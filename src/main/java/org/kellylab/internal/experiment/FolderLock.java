package org.kellylab.internal.experiment;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.kellylab.internal.support.BadInputException;

/** A lock that the operating system releases when its process dies, so that none is ever stale. */
final class FolderLock implements Closeable {
    private final FileChannel channel;

    private FolderLock(Path file) throws IOException {
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** Refuses at once if another process holds the lock. */
    static FolderLock orRefuse(Path file, Path folder, Monitor monitor) throws IOException {
        FolderLock lock = new FolderLock(file);
        try {
            if (lock.channel.tryLock() != null) {
                return lock;
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            // Refused below, like any other holder.
        } catch (IOException unsupported) {
            monitor.note("this file system has no locks (" + unsupported.getMessage()
                    + "); make sure that nothing else writes to " + folder);
            return lock;
        }
        lock.close();
        throw new BadInputException(
                folder + " is in use by another kelly process; wait for it, or choose another --out");
    }

    /** Waits for the holder, where the file system has locks. */
    static FolderLock orWait(Path file) throws IOException {
        FolderLock lock = new FolderLock(file);
        try {
            lock.channel.lock();
        } catch (IOException unsupported) {
            // A run has said so already, and the files are still replaced atomically.
        }
        return lock;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
