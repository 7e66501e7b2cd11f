/**
 * Runs a table of cases into a folder, so that the work can be stopped, resumed and shared out.
 *
 * <p>The files of a case are one set, and the joint files are another. A set's {@link Manifest}
 * holds the checksum of what it was made from, and that of each file. The set is current if all of
 * these match. A run has four steps:
 *
 * <ol>
 *   <li>Plan, and touch nothing. {@link FilePlan} lists what every case reads and writes, and
 *       refuses a clash. The inputs are opened for their checksums, and {@link Defaults} refuses a
 *       mistake that is the command's and not a row's.
 *   <li>Take the {@link FolderLock}, which only the other parts of the same batch can share.
 *   <li>Move each set that is not current to {@code earlier/}, with those of cases that have left
 *       the table. The joint files go first. No result is deleted.
 *   <li>Give each case without a set the one from {@code earlier/} that was made from its inputs,
 *       or else solve it. Then make the joint files from the sets alone.
 * </ol>
 *
 * <p>{@link ResultFolder} makes every change in an order that can be cut short anywhere. A manifest
 * is written before its files and deleted after them, so the next run knows of them all. A case's
 * report, like the summary among the joint files, comes last and goes first, so a reader who finds
 * it has a whole set. An old set is gone before the first file of a new one comes.
 */
package org.twinline.app.batch;
